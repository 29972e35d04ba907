package io.tacfit.io.internal.column;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.cell.RowSource;
import io.tacfit.io.internal.layout.Body;
import io.tacfit.io.internal.layout.LayoutFinder;
import io.tacfit.io.internal.layout.LeadingRows;
import io.tacfit.io.internal.layout.TableLayout;
import io.tacfit.io.internal.options.Options;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the one of a file's tables that is wanted, and says which others there are. */
public final class Blocks implements Body.Receiver {
  /** Where a block's rows lie, and its first names. */
  private static final class Block {
    final String names;
    int first;
    int last;

    Block(String names) {
      this.names = names;
    }
  }

  private static final int ROWS_JUDGED = 4;
  private static final int MOST_NOTED = 3;

  private final RowSource source;
  private final char delimiter;
  private final int expectedRows;
  private final Options options;
  private final List<Block> blocks = new ArrayList<>();
  private final List<String> passedOver = new ArrayList<>();
  private final Deque<Row> readAhead = new ArrayDeque<>();
  private final Row reused = new Row();

  private TableLayout layout;
  private Body body;
  private Block current = new Block("");
  private @Nullable TableAssembler table;
  private boolean taking;
  private int taken;
  private String pooledBecause = "";

  /** The delimiter is {@code DETECT} for a sheet. The rows begin below the first table's header. */
  public static Table read(
      RowSource rows,
      TableLayout first,
      char delimiter,
      int expectedRows,
      Options options,
      List<String> notices)
      throws IOException {
    Blocks blocks =
        new Blocks(rows.without(options.missing), first, delimiter, expectedRows, options);
    boolean more = true;
    while (more) {
      more = blocks.readSome();
    }
    return blocks.finish(notices);
  }

  private Blocks(
      RowSource source, TableLayout first, char delimiter, int expectedRows, Options options) {
    this.source = source;
    this.delimiter = delimiter;
    this.expectedRows = expectedRows;
    this.options = options;
    layout = first;
    body = new Body(first, delimiter, this);
    begin(false);
  }

  /** Many short calls reach compiled code sooner than one long loop. */
  private boolean readSome() throws IOException {
    for (int i = 0; i < 32; i++) {
      Row row = !readAhead.isEmpty() ? readAhead.remove() : source.next(reused) ? reused : null;
      if (row == null) {
        return false;
      }
      List<Row> head = row.line > layout.linesAbove() ? body.add(row) : null;
      if (head != null) {
        beginTable(head);
      }
    }
    return true;
  }

  private void beginTable(List<Row> head) throws IOException {
    for (int i = head.size() - 1; i >= 0; i--) {
      readAhead.addFirst(head.get(i));
    }
    // Only its first rows are looked at, or a longer table further down would be taken for it.
    LeadingRows sample = new LeadingRows(head.get(0).line - 1);
    int wanted = head.size() + ROWS_JUDGED;
    while (readAhead.size() < wanted && source.next(reused)) {
      readAhead.add(reused.detached());
    }
    // Between spaces, a title such as "Run 2" would pass for the names of two columns.
    boolean titled =
        delimiter == Options.WHITESPACE && head.size() == 2 && layout.isEchoedBy(head.get(0));
    if (titled) {
      sample = new LeadingRows(readAhead.remove().lastLine);
    }
    readAhead.stream().limit(wanted).forEach(sample::add);

    Options own = options.copy();
    own.header = null;
    layout = LayoutFinder.find(sample, delimiter, own).orNamedAs(layout);
    body = new Body(layout, delimiter, this);
    begin(false);
  }

  private void begin(boolean continues) {
    List<String> names = layout.names().stream().filter(name -> !name.isEmpty()).limit(3).toList();
    current =
        new Block(
            continues || names.isEmpty()
                ? ""
                : " (" + CellText.quote(String.join(", ", names)) + ")");
    blocks.add(current);
    boolean chosen = blocks.size() == Math.max(1, options.block);
    taking = chosen || (taking && continues && options.block == 0);
    taken += taking ? 1 : 0;
    if (chosen) {
      table = new TableAssembler(layout, delimiter, blocks.size() == 1 ? expectedRows : 0, options);
    }
  }

  @Override
  public void add(Row row) {
    current.first = current.first == 0 ? row.line : current.first;
    current.last = row.lastLine;
    if (taking && table != null) {
      table.add(row);
    }
  }

  @Override
  public void restart(String reason) {
    pooledBecause = taking ? reason : pooledBecause;
    begin(true);
  }

  @Override
  public void addTitle(Row row) {
    if (options.block == 0 && taking && table != null) {
      table.add(row);
    }
  }

  @Override
  public void passOver(String what) {
    if (taking) {
      passedOver.add("skipped " + what);
    }
  }

  private Table finish(List<String> notices) {
    body.finish();
    if (table == null) {
      throw new InputException(
          "--block "
              + options.block
              + " was asked for, but it has "
              + Words.count(blocks.size(), "block")
              + ": "
              + describe(0, blocks.size()));
    }
    Table built = table.build(notices);
    passedOver.stream().limit(MOST_NOTED).forEach(notices::add);
    if (passedOver.size() > MOST_NOTED) {
      notices.add(
          "skipped such rows in " + Words.count(passedOver.size() - MOST_NOTED, "more place"));
    }
    if (taken > 1) {
      notices.add(
          pooledBecause
              + ", and these "
              + taken
              + " blocks were pooled: "
              + describe(0, taken)
              + " (--block N takes one alone)");
    }
    if (options.block == 0 && taken < blocks.size()) {
      notices.add(
          "read only "
              + (taken == 1 ? describe(0, 1) : "those")
              + "; the file also has "
              + describe(taken, blocks.size())
              + " (--block N takes another)");
    }
    return built;
  }

  private String describe(int from, int to) {
    return Words.list(
        IntStream.range(from, to)
            .mapToObj(
                i ->
                    "block "
                        + (i + 1)
                        + " on lines "
                        + blocks.get(i).first
                        + " to "
                        + blocks.get(i).last
                        + blocks.get(i).names)
            .toList());
  }
}
