package io.hpca.core.tracking;

/** Why an asset was not eligible. A later release may add reasons. */
public enum LeftOutReason {
  /** The caller ruled it out. */
  EXCLUDED("excluded on request"),
  /** The caller gave a list of candidates, and it is not on it. */
  NOT_A_CANDIDATE("not a candidate"),
  /** A return is missing in the window. */
  GAP("has a missing value in the window"),
  /** Its returns do not vary in the window. */
  CONSTANT("constant in the window"),
  /** Its correlation with the benchmark is 0 or less, where hybrid PCA needs it above 0. */
  NOT_POSITIVELY_CORRELATED("not positively correlated with the benchmark"),
  /**
   * The index's weights do not list it at the window's end.
   *
   * @since 0.2.0
   */
  NOT_A_MEMBER("not a member of the index"),
  /**
   * It has too few returns in the window to estimate its risk.
   *
   * @since 0.2.0
   */
  SHORT_HISTORY("too short a history");

  private final String description;

  LeftOutReason(String description) {
    this.description = description;
  }

  /** {@return the reason in plain words} */
  public String description() {
    return description;
  }
}
