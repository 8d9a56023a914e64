package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.hpca.core.data.internal.clean.RowNoticeSink;
import io.hpca.core.data.internal.read.Excerpts;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A panel's notices: those on its whole input, and those on the periods that it covers. */
final class PanelNotices {
  static final PanelNotices NONE =
      new PanelNotices(ImmutableList.of(), ImmutableList.of(), new int[0], 0);

  /** A notice on the input's rows from {@code first} to {@code last}. */
  private record OnRows(int first, int last, Notice notice) {}

  private final ImmutableList<Notice> onInput;
  private final ImmutableList<OnRows> onRows;

  /** For each row of the panel, the input's row at which it ends. */
  private final int[] ends;

  /** The first of the input's rows that the panel covers. */
  private final int start;

  private PanelNotices(
      ImmutableList<Notice> onInput, ImmutableList<OnRows> onRows, int[] ends, int start) {
    this.onInput = onInput;
    this.onRows = onRows;
    this.ends = ends;
    this.start = start;
  }

  PanelNotices plus(List<Notice> added) {
    return new PanelNotices(
        ImmutableList.<Notice>builder().addAll(onInput).addAll(added).build(), onRows, ends, start);
  }

  /** The notices of a panel whose rows end where these ascending rows do. */
  PanelNotices keepRows(int[] kept) {
    if (onRows.isEmpty() || kept.length == 0) {
      return this;
    }
    return new PanelNotices(
        onInput,
        onRows,
        Arrays.stream(kept).map(row -> ends[row]).toArray(),
        kept[0] == 0 ? start : ends[kept[0] - 1] + 1);
  }

  List<Notice> toList() {
    if (onRows.isEmpty()) {
      return onInput;
    }
    var covered = new Notices();
    for (OnRows each : onRows) {
      if (each.last() >= start && each.first() <= ends[ends.length - 1]) {
        covered.add(each.notice().kind(), each.notice().message());
      }
    }
    return plus(covered.toList()).onInput;
  }

  /**
   * Collects the notices on rows. Of too many it keeps the latest, which a fit is likeliest to use.
   */
  static final class Collector implements RowNoticeSink {
    private static final int MOST_OF_A_KIND = 20_000;

    private final Map<Notice.Kind, Deque<OnRows>> byKind = new EnumMap<>(Notice.Kind.class);
    private long dropped;

    @Override
    public void add(int first, int last, Notice.Kind kind, String message) {
      Deque<OnRows> notices = byKind.computeIfAbsent(kind, unseen -> new ArrayDeque<>());
      notices.add(new OnRows(first, last, new Notice(kind, message)));
      if (notices.size() > MOST_OF_A_KIND) {
        notices.remove();
        dropped++;
      }
    }

    /** The notices of the panel that has all the rows. */
    PanelNotices finish(int rows) {
      return new PanelNotices(
          dropped == 0
              ? ImmutableList.of()
              : ImmutableList.of(
                  new Notice(
                      Notice.Kind.SKIPPED,
                      "Left out the oldest "
                          + Excerpts.count(dropped, "notice")
                          + " on jumps and stale prices, since there are so many.")),
          ImmutableList.copyOf(Iterables.concat(byKind.values())),
          IntStream.range(0, rows).toArray(),
          0);
    }
  }
}
