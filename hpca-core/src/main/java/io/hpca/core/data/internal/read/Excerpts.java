package io.hpca.core.data.internal.read;

import io.hpca.core.internal.text.Names;
import io.hpca.core.internal.text.TextTable;
import java.util.Collection;
import java.util.Locale;

/** Users' text, made short and safe enough for a message. */
public final class Excerpts {
  private static final int LONGEST = 60;

  private Excerpts() {}

  public static String of(String text) {
    return TextTable.printable(text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text);
  }

  public static String quoted(String text) {
    return "'" + of(text) + "'";
  }

  /** The first few items, and how many more there are. */
  public static String list(Collection<String> items) {
    return Names.some(items.stream().map(Excerpts::of).toList());
  }

  /** A count with its noun, such as "1 row" or "1,200 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
