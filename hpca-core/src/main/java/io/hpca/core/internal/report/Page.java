package io.hpca.core.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One web page that needs no network: a header, then cards in a grid. Only charts need a script.
 */
public final class Page {
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      """;
  private static final int NOTICES_IN_SIGHT = 3;

  /** How much of a row a card takes. A half that has no neighbour takes the whole row. */
  public enum Width {
    HALF,
    FULL
  }

  private record Block(String tag, String style, Width width, Consumer<Html> content) {}

  private final String title;
  private final Html header = new Html();
  private final List<Block> blocks = new ArrayList<>();
  private final List<JsonObject> charts = new ArrayList<>();
  private final JsonObject data = new JsonObject().put("charts", charts);

  Page(String kind, String title, boolean simulated, List<String> facts) {
    this.title = title;
    header.element("p class=\"brand\"", "hpca · " + kind).element("h1", title);
    if (simulated) {
      header.element("p class=\"badge\"", "Simulated market: no real prices");
    }
    header.element("ul class=\"facts\"", () -> facts.forEach(fact -> header.element("li", fact)));
  }

  public void heading(String heading, String text) {
    block("div", "heading", Width.FULL, html -> html.element("h2", heading).element("p", text));
  }

  public void notices(List<String> notices) {
    if (notices.isEmpty()) {
      return;
    }
    int inSight = Math.min(notices.size(), NOTICES_IN_SIGHT);
    block(
        "aside",
        "notices",
        Width.FULL,
        html -> {
          list(html, notices.subList(0, inSight));
          if (inSight < notices.size()) {
            html.raw("<details>").element("summary", (notices.size() - inSight) + " more");
            list(html, notices.subList(inSight, notices.size()));
            html.raw("</details>");
          }
        });
  }

  static void list(Html html, List<String> items) {
    html.element("ul", () -> items.forEach(item -> html.element("li", item.replace('\n', ' '))));
  }

  public void chart(Chart chart, Width width) {
    String plot = "<div class=\"plot\" data-chart=\"" + charts.size() + "\"></div>";
    figure(chart.title, chart.note, width, html -> html.raw(plot));
    charts.add(chart.data());
  }

  /** Adds a table, unless it is empty. */
  public void table(ReportTable<?> table, Width width) {
    if (table.hasBody()) {
      figure(table.title, table.note, width, html -> table.write(html, width));
    }
  }

  void figure(String caption, String note, Width width, Consumer<Html> content) {
    block(
        "figure",
        "card",
        width,
        html -> {
          html.element("figcaption", () -> html.element("h3", caption).element("p", note));
          content.accept(html);
        });
  }

  void block(String tag, String style, Width width, Consumer<Html> content) {
    blocks.add(new Block(tag, style, width, content));
  }

  /** What the scripts read besides the charts. */
  JsonObject data() {
    return data;
  }

  String write(String footer) {
    var html = new Html();
    html.raw(HEAD).element("title", title);
    html.raw("\n<style>" + PageAssets.styles(!charts.isEmpty()) + "</style></head>\n");
    html.raw("<body><main><header>" + header + "</header>");
    html.element("section", () -> grid(html)).element("footer", footer).raw("</main>\n");
    if (!charts.isEmpty()) {
      // No name can then close the script element or open a comment.
      String json = data.compact().replace("<", "\\u003c");
      html.raw("<script id=\"data\" type=\"application/json\">" + json + "</script>\n");
      html.raw("<script>" + PageAssets.scripts() + "</script>\n");
    }
    return html.raw("</body></html>\n").toString();
  }

  private void grid(Html html) {
    boolean secondHalf = false;
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      boolean firstHalf = !secondHalf && isHalf(i) && isHalf(i + 1);
      String style = block.style + (firstHalf || secondHalf ? "" : " wide");
      html.element(block.tag + " class=\"" + style + "\"", () -> block.content.accept(html));
      html.raw("\n");
      secondHalf = firstHalf;
    }
  }

  private boolean isHalf(int block) {
    return block < blocks.size() && blocks.get(block).width == Width.HALF;
  }
}
