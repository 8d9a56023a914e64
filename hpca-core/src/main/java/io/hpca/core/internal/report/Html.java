package io.hpca.core.internal.report;

import com.google.common.html.HtmlEscapers;
import io.hpca.core.internal.text.TextTable;

/** Builds markup in which everything but the tags is escaped, so that a name stays text. */
final class Html {
  private final StringBuilder markup = new StringBuilder();

  /** Adds markup of our own. */
  Html raw(String trusted) {
    markup.append(trusted);
    return this;
  }

  Html text(String text) {
    return raw(HtmlEscapers.htmlEscaper().escape(TextTable.printable(text)));
  }

  /** Adds an element that holds text; {@code tag} may carry attributes. */
  Html element(String tag, String text) {
    return element(tag, () -> text(text));
  }

  /** Adds an element that holds whatever {@code content} adds. */
  Html element(String tag, Runnable content) {
    raw("<" + tag + ">");
    content.run();
    int space = tag.indexOf(' ');
    return raw("</" + (space < 0 ? tag : tag.substring(0, space)) + ">");
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
