package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.io.write.GroupWriter;
import io.tacfit.io.write.OutputFile;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends each group to every output as it comes. An output that fails is dropped, and its error kept
 * for later, so that it does not cost the others their results.
 */
final class GroupOutputs {
  /** One output. */
  private static final class Output {
    final GroupWriter writer;
    @Nullable IOException failure;

    Output(GroupWriter writer) {
      this.writer = writer;
    }
  }

  /** Work that goes on while an output is open. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  /** Begins an output. */
  @FunctionalInterface
  interface Opener {
    GroupWriter on(Writer out) throws IOException;
  }

  private final List<Output> outputs = new ArrayList<>();

  /** Whether every group has been sent, so that what was written is complete. */
  private boolean complete;

  private @Nullable Exception deferred;

  /** Returns the work with a stream as one more output. */
  Work writing(Writer out, Opener opener, Work inner) {
    return () -> {
      Output output = new Output(opener.on(out));
      outputs.add(output);
      inner.run();
      if (output.failure != null) {
        throw output.failure;
      }
      output.writer.finish();
    };
  }

  /** Returns the work with a file as one more output, which is written whole or not at all. */
  Work writing(Path file, Opener opener, Work inner) {
    return () ->
        OutputFile.at(file)
            .write(
                out ->
                    writing(new OutputStreamWriter(out, StandardCharsets.UTF_8), opener, inner)
                        .run());
  }

  /** Returns work whose failure, once every group has been sent, is left to {@link #rethrow}. */
  Work shielded(Work work) {
    return () -> {
      try {
        work.run();
      } catch (IOException | InputException e) {
        if (!complete) {
          throw e;
        }
        deferred = deferred == null ? e : deferred;
      }
    };
  }

  void send(GroupFit group) {
    for (Output output : outputs) {
      try {
        if (output.failure == null) {
          output.writer.add(group);
        }
      } catch (IOException e) {
        output.failure = e;
      }
    }
  }

  /** Returns whether no output is left to fit further groups for. */
  boolean haveAllFailed() {
    return outputs.stream().allMatch(output -> output.failure != null);
  }

  void allSent() {
    complete = true;
  }

  void rethrow() throws IOException {
    if (deferred instanceof IOException failure) {
      throw failure;
    }
    if (deferred instanceof InputException failure) {
      throw failure;
    }
  }
}
