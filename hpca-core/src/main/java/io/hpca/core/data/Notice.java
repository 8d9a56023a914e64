package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that the reader did to the input, or doubts about it, that did not stop it. Instances
 * are immutable and thread-safe.
 */
public final class Notice {
  /** What a notice is about. Later versions may add kinds. */
  public enum Kind {
    /** A title, a footer, a column of notes or a file was left out. */
    SKIPPED,
    /** The input left something open, and the reader took the usual meaning. */
    ASSUMED,
    /** Dates were left out or are missing, or prices were taken from another day. */
    CALENDAR,
    /** Some series have missing values. */
    GAPS,
    /** A price jumps as it would at a split that was not adjusted for, or at a change of unit. */
    POSSIBLE_SPLIT,
    /** A price stays the same for several periods. */
    STALE_PRICES,
    /** Returns are so large that they may be percentages. */
    POSSIBLE_PERCENTAGES,
    /**
     * The index weights are old, incomplete or unlike the benchmark, or stand in for it.
     *
     * @since 0.2.0
     */
    INDEX_WEIGHTS,
    /**
     * A price falls to 0 for good, or a simple return is −100%.
     *
     * @since 0.2.0
     */
    TOTAL_LOSS,
    /**
     * Sums up the large moves that look like no split, which its {@linkplain Notice#details
     * details} list.
     *
     * @since 0.2.0
     */
    LARGE_MOVES
  }

  private final Kind kind;
  private final String message;

  private final ImmutableList<Notice> details;

  Notice(Kind kind, String message) {
    this(kind, message, List.of());
  }

  Notice(Kind kind, String message, List<Notice> details) {
    this.details = ImmutableList.copyOf(details);
    this.kind = kind;
    this.message = message;
  }

  /** {@return what the notice is about} */
  public Kind kind() {
    return kind;
  }

  /** {@return one line for a person to read, whose wording may change} */
  public String message() {
    return message;
  }

  /**
   * {@return the notices that this one sums up, or none if it stands for itself}
   *
   * @since 0.2.0
   */
  public List<Notice> details() {
    return details;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Notice notice && kind == notice.kind && message.equals(notice.message);
  }

  @Override
  public int hashCode() {
    return message.hashCode();
  }

  @Override
  public String toString() {
    return message;
  }
}
