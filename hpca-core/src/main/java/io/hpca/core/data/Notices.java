package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Collects the notices of one read: the first few of each kind, and a count of the others. */
final class Notices implements NoticeSink {
  private static final int MOST_OF_A_KIND = 10;

  private final List<Notice> notices = new ArrayList<>();
  private final Map<Notice.Kind, Integer> counts = new EnumMap<>(Notice.Kind.class);

  @Override
  public void add(Notice.Kind kind, String message) {
    if (counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
      notices.add(new Notice(kind, message));
    }
  }

  /** The notices, kind by kind. */
  ImmutableList<Notice> toList() {
    var all = new ArrayList<>(notices);
    counts.forEach(
        (kind, count) -> {
          if (count > MOST_OF_A_KIND) {
            all.add(
                new Notice(
                    kind,
                    "And "
                        + Excerpts.count(count - MOST_OF_A_KIND, "more notice")
                        + " of this kind."));
          }
        });
    return ImmutableList.sortedCopyOf(Comparator.comparing(Notice::kind), all);
  }
}
