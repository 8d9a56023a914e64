package io.hpca.core.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/** Says in a line for each reason which assets were left out. */
public final class LeftOutSummary {
  private static final int NAMED = 10;

  private LeftOutSummary() {}

  /** The lines, or the empty string if nothing was left out. */
  public static <R> String of(Map<String, R> leftOut, Function<R, String> description) {
    var byReason = new LinkedHashMap<R, List<String>>();
    leftOut.forEach(
        (asset, reason) -> byReason.computeIfAbsent(reason, r -> new ArrayList<>()).add(asset));
    var lines = new StringJoiner("\n");
    byReason.forEach(
        (reason, assets) ->
            lines.add(
                "left out (" + description.apply(reason) + "): " + Names.some(assets, NAMED)));
    return lines.toString();
  }
}
