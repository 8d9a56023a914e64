package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.DateOrder;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.cell.DateText;
import io.hpca.core.data.internal.read.cell.DateText.Shape;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides from a whole column whether its dates put the day, the month or the year first. */
public final class DateColumn {
  private final List<DateText> dates;
  private final IntFunction<String> place;

  /** {@code place} gives the file, row, column and text of the date at a position. */
  public DateColumn(List<DateText> dates, IntFunction<String> place) {
    this.dates = dates;
    this.place = place;
  }

  public List<LocalDate> resolve(@Nullable DateOrder stated) {
    int open = first(date -> date.shape() == Shape.THREE_NUMBERS);
    if (open == Outline.NONE) {
      return in(DateOrder.YEAR_FIRST);
    }
    int evident = first(date -> date.shape() != Shape.THREE_NUMBERS);
    if (evident != Outline.NONE) {
      // A spreadsheet in another locale leaves this behind, and has swapped day and month.
      throw new InvalidInputException(
          place.apply(Math.max(open, evident))
              + " is written unlike those above it, as when a spreadsheet has converted some dates and swapped their day and month: write all dates one way.");
    }
    if (stated != null) {
      if (firstMisfit(stated) != Outline.NONE) {
        throw new InvalidInputException(
            place.apply(firstMisfit(stated))
                + " cannot be "
                + words(stated)
                + ": correct it, or change "
                + ReaderSetting.DATE_ORDER
                + ".");
      }
      return in(stated);
    }
    List<DateOrder> orders = plausibleOrders();
    List<LocalDate> days = in(orders.get(0));
    for (DateOrder other : orders) {
      int differing = first(date -> !Objects.equals(date.in(other), date.in(orders.get(0))));
      if (differing != Outline.NONE) {
        throw new InvalidInputException(
            "%s may be %s or %s, and no date in the column tells: choose %s or %s with %s."
                .formatted(
                    place.apply(differing),
                    days.get(differing),
                    dates.get(differing).in(other),
                    words(orders.get(0)),
                    words(other),
                    ReaderSetting.DATE_ORDER));
      }
    }
    return days;
  }

  private List<DateOrder> plausibleOrders() {
    List<DateOrder> orders =
        Stream.of(DateOrder.values()).filter(order -> firstMisfit(order) == Outline.NONE).toList();
    if (orders.isEmpty()) {
      DateOrder longest =
          Collections.max(List.of(DateOrder.values()), Comparator.comparing(this::firstMisfit));
      throw new InvalidInputException(
          place.apply(firstMisfit(longest))
              + " cannot be "
              + words(longest)
              + ", as those above it are: write all dates one way.");
    }
    if (orders.size() == 1 || !orders.contains(DateOrder.YEAR_FIRST)) {
      return orders;
    }
    // Nearly any dd/mm/yy is a yy/mm/dd too, but then the dates jump to and fro.
    long yearFirst = turns(in(DateOrder.YEAR_FIRST));
    List<DateOrder> others = orders.subList(0, orders.size() - 1);
    long yearLast = others.stream().mapToLong(order -> turns(in(order))).min().orElseThrow();
    if (yearLast == 0 && yearFirst > 0) {
      return others;
    }
    return yearFirst == 0 && yearLast > 0 ? List.of(DateOrder.YEAR_FIRST) : orders;
  }

  /** The steps that go against the general direction: 0 if the items ascend or descend. */
  static <T extends Comparable<? super T>> long turns(List<T> items) {
    long rises =
        IntStream.range(1, items.size())
            .filter(i -> items.get(i).compareTo(items.get(i - 1)) > 0)
            .count();
    return Math.min(rises, items.size() - 1 - rises);
  }

  private static String words(DateOrder order) {
    return order.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private int firstMisfit(DateOrder order) {
    return first(date -> date.in(order) == null);
  }

  private int first(Predicate<DateText> test) {
    return IntStream.range(0, dates.size())
        .filter(position -> test.test(dates.get(position)))
        .findFirst()
        .orElse(Outline.NONE);
  }

  private List<LocalDate> in(DateOrder order) {
    return dates.stream().map(date -> Objects.requireNonNull(date.in(order))).toList();
  }
}
