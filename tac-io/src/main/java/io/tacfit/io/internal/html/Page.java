package io.tacfit.io.internal.html;

import io.tacfit.io.internal.chart.Canvas;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Text;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;

/** An HTML page under construction. Every string it is given is text, and is escaped here. */
public final class Page {
  private static final String STYLE =
      """
      body{margin:0 auto;max-width:800px;padding:20px 14px 48px;color:#1f2933;background:#fff;
      font:16px/1.45 system-ui,-apple-system,"Segoe UI",Arial,sans-serif;overflow-wrap:anywhere}
      h1,pre{font-family:ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace}
      h1{font-size:1.15em;margin:0 0 .4em}h1 span{display:inline-block;max-width:100%}
      h2{font-size:1.1em;margin:1.8em 0 .6em;padding-bottom:.2em;border-bottom:1px solid #d9dee3}
      p{margin:.5em 0}
      .note{color:#52606d;font-size:.9em}
      .warnings{margin:1em 0;padding:.5em 1em;border-left:4px solid #c77700;background:#fff6e5}
      .warnings ul{margin:.3em 0;padding-left:1.1em}
      figure{margin:1em 0}
      svg{display:block;width:100%;height:auto}
      .narrow{display:none}
      .table{overflow-x:auto}
      table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:.94em}
      th,td{padding:.3em .7em;border-bottom:1px solid #ebeef1;vertical-align:top}
      thead th{border-bottom:1px solid #52606d}
      th{text-align:left;overflow-wrap:normal}
      tbody th{font-weight:400}
      td,th.number{text-align:right;white-space:nowrap}
      .sortable button{all:unset;cursor:pointer}.sortable button:focus-visible{outline:2px solid #0072b2}
      [aria-sort=ascending] button:after{content:" ▲"}[aria-sort=descending] button:after{content:" ▼"}
      details{margin:.6em 0}summary{cursor:pointer}
      td[colspan]{text-align:left;white-space:normal;color:#c8281e}
      pre{padding:.8em;background:#f3f5f7;white-space:pre-wrap;font-size:.88em}
      @media screen and (max-width:560px){.wide{display:none}.narrow{display:block}
      h1{font-size:1em}table{font-size:.8em}th,td{padding:.3em .4em}}
      @media print{figure,tr{break-inside:avoid}h2{break-after:avoid}}
      """;

  /**
   * Numbers sort by value and come first; text sorts with its digits as numbers, so A2 is before
   * A10.
   */
  private static final String SORTER =
      """
      for (const head of document.querySelectorAll(".sortable thead th")) {
        const button = head.appendChild(document.createElement("button"));
        button.append(head.firstChild === button ? "" : head.firstChild);
        button.onclick = () => {
          const sign = head.ariaSort === "ascending" ? -1 : 1;
          for (const other of head.parentNode.cells) other.removeAttribute("aria-sort");
          head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
          const body = head.closest("table").tBodies[0];
          const text = row => row.cells[head.cellIndex]?.colSpan === 1 ? row.cells[head.cellIndex].textContent : "";
          const rank = cell => cell === "" || cell === "–" ? 2 : isNaN(cell) ? 1 : 0;
          body.append(...[...body.rows].sort((first, second) => {
            const a = text(first), b = text(second);
            return rank(a) - rank(b) || sign * (rank(a) ? a.localeCompare(b, "en", {numeric: true}) : a - b);
          }));
        };
      }
      """;

  private static final int MOST_OPEN_WARNINGS = 8;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private int figures;
  private boolean sorts;

  Page(String title) {
    this.title = title;
    // As blocks, the statements of a system wrap whole.
    StringJoiner statements = new StringJoiner(" ", "<h1>", "</h1>\n");
    for (String statement : title.split("(?<=;) ", -1)) {
      statements.add("<span>" + Text.html(statement) + "</span>");
    }
    body.append(statements);
  }

  /** Adds an element. The tag and its attributes are markup, and never the user's. */
  public void element(String tag, String attributes, String text) {
    body.append('<').append(tag).append(attributes).append('>');
    body.append(Text.html(text)).append("</").append(tag).append(">\n");
  }

  public void heading(String text) {
    element("h2", "", text);
  }

  void paragraph(String text) {
    element("p", "", text);
  }

  void note(String text) {
    element("p", " class=\"note\"", text);
  }

  /** Adds a box of warnings, if there are any. All but the first few are folded away. */
  void warnings(List<String> warnings) {
    if (warnings.isEmpty()) {
      return;
    }
    int open = Math.min(warnings.size(), MOST_OPEN_WARNINGS);
    body.append("<section class=\"warnings\">\n");
    element("strong", "", "Check before using these results");
    list(warnings.subList(0, open));
    if (open < warnings.size()) {
      folded(
          (warnings.size() - open) + " more", () -> list(warnings.subList(open, warnings.size())));
    }
    body.append("</section>\n");
  }

  private void list(List<String> items) {
    body.append("<ul>\n");
    items.forEach(item -> element("li", "", item));
    body.append("</ul>\n");
  }

  /** Adds a figure in two layouts, since shrinking the wide one to a phone makes its text tiny. */
  void figure(Figure figure) {
    figures++;
    body.append("<figure><div class=\"wide\">")
        .append(Canvas.svg(figure, Figure.WIDE, "w" + figures))
        .append("</div>\n<div class=\"narrow\">")
        .append(Canvas.svg(figure, Figure.NARROW, "n" + figures))
        .append("</div></figure>\n");
  }

  /**
   * Adds a table whose first columns are words and whose others are numbers. In a row that is too
   * short, the last cell is a message across the rest.
   */
  void table(List<String> header, int wordColumns, List<List<String>> rows) {
    table("table", header, wordColumns, rows);
  }

  /** Adds such a table, which a click on a heading sorts. */
  void sortableTable(List<String> header, int wordColumns, List<List<String>> rows) {
    sorts = true;
    table("table sortable", header, wordColumns, rows);
  }

  /** Adds content that is hidden until its summary is clicked. */
  void folded(String summary, Runnable content) {
    body.append("<details>");
    element("summary", "", summary);
    content.run();
    body.append("</details>\n");
  }

  private void table(
      String classes, List<String> header, int wordColumns, List<List<String>> rows) {
    body.append("<div class=\"").append(classes).append("\"><table>\n");
    if (!header.isEmpty()) {
      body.append("<thead><tr>");
      for (int i = 0; i < header.size(); i++) {
        element("th", i < wordColumns ? "" : " class=\"number\"", header.get(i));
      }
      body.append("</tr></thead>\n");
    }
    body.append("<tbody>\n");
    for (List<String> row : rows) {
      body.append("<tr>");
      for (int i = 0; i < row.size(); i++) {
        if (i == row.size() - 1 && row.size() < header.size()) {
          element("td", " colspan=\"" + (header.size() - i) + "\"", row.get(i));
        } else {
          element(i < wordColumns ? "th" : "td", "", row.get(i));
        }
      }
      body.append("</tr>\n");
    }
    body.append("</tbody></table></div>\n");
  }

  /** The browser runs no script but the one with this hash. */
  private static String sorterHash() {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-256").digest(SORTER.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  public String html() {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        """
        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'"
        + (sorts ? "; script-src 'sha256-" + sorterHash() + "'" : "")
        + "\">\n"
        + ("<title>" + Text.html(Text.line(title, 100)) + "</title>\n")
        + ("<style>\n" + STYLE + "</style>\n</head>\n")
        + ("<body>\n"
            + body
            + (sorts ? "<script>" + SORTER + "</script>\n" : "")
            + "</body>\n</html>\n");
  }
}
