package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.NearMatches;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.Names;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What each fit of one run is shown: which periods, and which assets. */
final class FitWindows {
  private final Returns returns;
  private final Optional<Membership> membership;
  private final int longest;
  private final int[] ends;
  private final List<String> notices = new ArrayList<>();

  FitWindows(BacktestSetup setup, Returns returns, double periodsPerYear) {
    int lastEnd = returns.periods() - 1 - setup.delay;
    if (lastEnd < setup.window) {
      throw Require.refusal(
          "The window",
          setup.window + " periods" + (setup.delay > 0 ? " and the delay " + setup.delay : ""),
          "fewer than the %d returns in the data, so that a period is left to test on"
              .formatted(returns.periods()));
    }
    this.returns = returns;
    this.membership =
        Optional.ofNullable(setup.membership).map(listed -> listed.matchedTo(returns.assetNames()));
    this.longest = longest(setup, periodsPerYear);
    this.ends =
        Arrays.stream(setup.schedule.periods(returns, firstEnd(setup.window, lastEnd)))
            .filter(end -> end <= lastEnd)
            .toArray();
    membership.ifPresent(this::compareNames);
  }

  private static int longest(BacktestSetup setup, double periodsPerYear) {
    if (setup.expanding) {
      return Integer.MAX_VALUE;
    }
    OptionalDouble years = setup.tracker.lookbackYears();
    return setup.windowGiven || years.isEmpty()
        ? setup.window
        : Math.max(setup.window, (int) Math.rint(years.getAsDouble() * periodsPerYear));
  }

  /** Where the data carries index weights, the first window is the first that has some. */
  private int firstEnd(int window, int lastEnd) {
    if (returns.indexWeights().isEmpty() || hasIndexWeights(window)) {
      return window;
    }
    int first = window;
    while (first <= lastEnd && !hasIndexWeights(first)) {
      first++;
    }
    if (first > lastEnd) {
      List<LocalDate> dates = returns.indexWeights().orElseThrow().dates();
      throw new InvalidInputException(
          "The index weights %s, so no period follows them to test on: give dated weights from the start of the backtest, or leave them out."
              .formatted(
                  dates.isEmpty()
                      ? "have no date and count as of the last period"
                      : "start on " + dates.get(0)));
    }
    notices.add(
        "The backtest starts at %s, the first period with index weights."
            .formatted(returns.labels().get(first - 1)));
    return first;
  }

  private boolean hasIndexWeights(int end) {
    return returns.window(end - 1, end).indexWeights().isPresent();
  }

  int count() {
    return ends.length;
  }

  /** The period after a window's last. */
  int end(int window) {
    return ends[window];
  }

  /** The window's periods, and the assets that can be bought as members of the index at its end. */
  Returns get(int window) {
    return Members.atEnd(withFormerMembers(window));
  }

  /** The same without regard to the index weights, from which a forecast takes earlier members. */
  Returns withFormerMembers(int window) {
    Returns all = returns.window(Math.max(0, ends[window] - longest), ends[window]);
    if (membership.isEmpty()) {
      return all;
    }
    LocalDate day = dates().get(ends[window] - 1);
    return Members.only(all, asset -> membership.get().isMember(asset, day));
  }

  List<String> notices() {
    return notices;
  }

  private List<LocalDate> dates() {
    return PeriodDates.require(returns, "Index membership", "leave it out");
  }

  /** A misspelt name would otherwise drop an asset without a word. */
  private void compareNames(Membership listed) {
    notices.addAll(listed.notices());
    LocalDate first = dates().get(ends[0] - 1);
    LocalDate last = dates().get(ends[ends.length - 1] - 1);
    List<String> unlisted =
        returns.assetNames().stream().filter(name -> !listed.assets().contains(name)).toList();
    if (unlisted.size() == returns.assetCount()) {
      String example = unlisted.get(0);
      throw new InvalidInputException(
          "The membership lists none of the assets: spell them as the data does, such as '%s' (nearest listed: %s)."
              .formatted(example, String.join(", ", NearMatches.of(example, listed.assets()))));
    }
    if (!unlisted.isEmpty()) {
      notices.add("Not in the membership list, so never eligible: " + Names.some(unlisted) + ".");
    }
    List<String> absent =
        listed.assets().stream()
            .filter(name -> !returns.hasAsset(name))
            .filter(name -> listed.isMemberBetween(name, first, last))
            .toList();
    if (!absent.isEmpty()) {
      notices.add("Members of the index that the data lacks: " + Names.some(absent) + ".");
    }
  }
}
