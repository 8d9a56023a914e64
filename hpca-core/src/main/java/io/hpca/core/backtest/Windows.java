package io.hpca.core.backtest;

import com.google.common.base.Suppliers;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.NearMatches;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.function.Supplier;

/** What each fit of one run is shown: which periods, and which assets. */
final class Windows {
  private static final int NAMES_SHOWN = 5;

  /** The data from period {@code offset} on that neighbouring windows share. */
  private record Universe(int offset, Supplier<Returns> returns) {}

  private final Settings settings;
  private final Returns returns;
  private final int[] ends;
  private final List<Universe> universes = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  Windows(Settings settings, Returns returns) {
    this.settings = settings;
    this.returns = returns;
    this.ends = settings.schedule.periods(returns, settings.window);
    Membership membership = settings.membership;
    if (membership == null) {
      share(new Universe(0, () -> returns), ends.length);
    } else {
      List<LocalDate> dates = Calendar.dates(returns, "Index membership", "leave it out");
      compareNames(membership, dates);
      followMembership(membership, dates);
    }
  }

  int count() {
    return ends.length;
  }

  /** The period after a window's last, which is the first that its portfolio is held. */
  int end(int window) {
    return ends[window];
  }

  private int start(int window) {
    return settings.expanding ? 0 : ends[window] - settings.window;
  }

  Returns get(int window) {
    Universe universe = universes.get(window);
    int offset = universe.offset();
    return universe.returns().get().window(start(window) - offset, end(window) - offset);
  }

  List<String> notices() {
    return notices;
  }

  /** Selecting assets copies them, so it is done once for all windows between two changes. */
  private void followMembership(Membership membership, List<LocalDate> dates) {
    NavigableSet<LocalDate> changes = membership.changes();
    while (universes.size() < ends.length) {
      int first = universes.size();
      LocalDate day = dates.get(ends[first] - 1);
      LocalDate change = Objects.requireNonNullElse(changes.higher(day), LocalDate.MAX);
      int next = first + 1;
      while (next < ends.length && dates.get(ends[next] - 1).isBefore(change)) {
        next++;
      }
      Returns span = returns.window(start(first), ends[next - 1]);
      share(
          new Universe(start(first), Suppliers.memoize(() -> members(span, membership, day))),
          next);
    }
  }

  private void share(Universe universe, int untilWindow) {
    while (universes.size() < untilWindow) {
      universes.add(universe);
    }
  }

  private static Returns members(Returns span, Membership membership, LocalDate day) {
    List<String> members =
        span.assetNames().stream().filter(asset -> membership.isMember(asset, day)).toList();
    if (members.isEmpty()) {
      throw new InvalidInputException(
          "No asset is a member of the index: extend the membership to this date.");
    }
    return members.size() == span.assetCount() ? span : span.select(members);
  }

  /** A misspelt name would otherwise drop an asset without a word. */
  private void compareNames(Membership membership, List<LocalDate> dates) {
    List<String> unlisted =
        returns.assetNames().stream().filter(name -> !membership.assets().contains(name)).toList();
    if (unlisted.size() == returns.assetCount()) {
      String example = unlisted.get(0);
      throw new InvalidInputException(
          "The membership lists none of the assets: spell them as the data does, such as '%s' (nearest listed: %s)."
              .formatted(example, String.join(", ", NearMatches.of(example, membership.assets()))));
    }
    if (!unlisted.isEmpty()) {
      notices.add("Not in the membership list, so never eligible: " + some(unlisted) + ".");
    }
    LocalDate first = dates.get(ends[0] - 1);
    LocalDate last = dates.get(ends[ends.length - 1] - 1);
    List<String> absent =
        membership.assets().stream()
            .filter(name -> !returns.hasAsset(name))
            .filter(name -> membership.isMemberBetween(name, first, last))
            .toList();
    if (!absent.isEmpty()) {
      notices.add("Members of the index that the data lacks: " + some(absent) + ".");
    }
  }

  private static String some(List<String> names) {
    int shown = Math.min(names.size(), NAMES_SHOWN);
    return String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }
}
