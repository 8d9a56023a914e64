package io.hpca.core.data;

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
    /** Some series have gaps. */
    GAPS,
    /** A price jumps as it would at a split that was not adjusted for. */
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
    INDEX_WEIGHTS
  }

  private final Kind kind;
  private final String message;

  Notice(Kind kind, String message) {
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
