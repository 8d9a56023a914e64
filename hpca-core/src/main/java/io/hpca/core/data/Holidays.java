package io.hpca.core.data;

/**
 * Which missing prices are taken for a holiday of the asset's exchange. On a holiday an asset keeps
 * its last price, for at most 6 days; in weekly or slower data it takes its price from the same
 * calendar period.
 */
public enum Holidays {
  /** None: each missing price stays missing. */
  NONE,
  /**
   * Dates for which an asset's file, or a long table, has no row. A cell such as NA stays missing.
   */
  MISSING_ROWS,
  /** Those, and cells such as NA too: for one wide table with assets from several exchanges. */
  ALL_GAPS
}
