package io.tacfit.cli;

import io.tacfit.core.ProgressListener;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Timer;
import java.util.TimerTask;

/** The three streams. Results go to one and everything else to another; both are UTF-8. */
final class Console {
  private static final long QUIET_MILLISECONDS = 1000;
  private static final long TICK_MILLISECONDS = 200;

  final Interruption interruption = new Interruption();

  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final boolean terminal;
  private volatile String task = "";
  private volatile int percent = -1;
  private int shown;

  /** Progress is shown only if standard error is a terminal. */
  Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    OutputStream pastProgress =
        new FilterOutputStream(out) {
          @Override
          public void write(byte[] bytes, int from, int length) throws IOException {
            // Groups are written while others are still being fitted.
            synchronized (Console.this) {
              show("");
              out.write(bytes, from, length);
            }
          }
        };
    this.out =
        new BufferedWriter(new OutputStreamWriter(pastProgress, StandardCharsets.UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8));
    this.terminal = terminal;
    if (terminal) {
      long began = System.nanoTime();
      new Timer("tacfit-progress", true)
          .schedule(
              new TimerTask() {
                @Override
                public void run() {
                  showProgress((System.nanoTime() - began) / 1_000_000_000);
                }
              },
              QUIET_MILLISECONDS,
              TICK_MILLISECONDS);
    }
  }

  InputStream in() {
    return in;
  }

  /** Returns standard output, with the progress line out of its way. */
  Writer out() {
    working("");
    return out;
  }

  /** Names what is being done, or with an empty name stops showing progress. */
  synchronized void working(String name) {
    task = name;
    percent = -1;
    show("");
  }

  ProgressListener progress() {
    return (name, done, total) -> {
      if (terminal) {
        task = name;
        percent = (int) (100L * done / total);
      }
    };
  }

  void notice(String text) {
    say("note: " + text);
  }

  void warning(String text) {
    say("warning: " + text);
  }

  void error(String text) {
    working("");
    say("tacfit: " + text);
  }

  private synchronized void say(String line) {
    show("");
    // A cell or a label may hold an escape sequence, which a terminal would obey.
    err.print(line.replaceAll("[\\p{Cntrl}&&[^\\n]]", "?") + "\n");
    err.flush();
  }

  private synchronized void showProgress(long seconds) {
    show(
        task.isEmpty()
            ? ""
            : task + (percent < 0 ? "" : " " + percent + "%") + " (" + seconds + " s)");
  }

  private void show(String line) {
    if (shown > 0 || !line.isEmpty()) {
      err.print("\r" + " ".repeat(shown) + "\r" + line);
      err.flush();
    }
    shown = line.length();
  }
}
