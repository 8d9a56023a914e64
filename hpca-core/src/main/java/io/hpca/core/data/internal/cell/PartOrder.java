package io.hpca.core.data.internal.cell;

import java.util.Locale;

/** The order of the parts of a date such as 01/02/03. */
public enum PartOrder {
  DAY_FIRST,
  MONTH_FIRST,
  YEAR_FIRST;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
