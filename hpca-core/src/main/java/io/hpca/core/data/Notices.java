package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Collects the notices of one read: the first few of each kind, and a sum of the others. */
final class Notices implements NoticeSink {
  private static final int MOST_OF_A_KIND = 10;

  /** Bounds the memory that a file of nothing but faults can take. */
  private static final int MOST_DETAILS = 20_000;

  private final Map<Notice.Kind, List<Notice>> byKind = new EnumMap<>(Notice.Kind.class);
  private final Map<Notice.Kind, Integer> counts = new EnumMap<>(Notice.Kind.class);

  @Override
  public void add(Notice.Kind kind, String message) {
    if (counts.merge(kind, 1, Integer::sum) <= MOST_DETAILS) {
      byKind.computeIfAbsent(kind, unseen -> new ArrayList<>()).add(new Notice(kind, message));
    }
  }

  /** The notices, kind by kind. */
  ImmutableList<Notice> toList() {
    ImmutableList.Builder<Notice> shown = ImmutableList.builder();
    byKind.forEach(
        (kind, notices) -> {
          int count = counts.getOrDefault(kind, 0);
          if (kind == Notice.Kind.LARGE_MOVES) {
            shown.add(
                new Notice(
                    kind,
                    Excerpts.count(count, "large price move")
                        + (count == 1 ? " shows" : " show")
                        + " no sign of a split, and "
                        + (count == 1 ? "was" : "were")
                        + " taken as real.",
                    notices));
            return;
          }
          shown.addAll(notices.subList(0, Math.min(count, MOST_OF_A_KIND)));
          if (count > MOST_OF_A_KIND) {
            shown.add(
                new Notice(
                    kind,
                    "And "
                        + Excerpts.count(count - MOST_OF_A_KIND, "more notice")
                        + " of this kind.",
                    notices.subList(MOST_OF_A_KIND, notices.size())));
          }
        });
    return shown.build();
  }
}
