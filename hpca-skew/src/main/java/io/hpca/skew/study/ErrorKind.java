package io.hpca.skew.study;

import java.util.OptionalDouble;

/**
 * The four things that the study calls tracking error.
 *
 * @since 0.2.0
 */
public enum ErrorKind {
  /** The model's closed form from state 0, which takes residuals to be independent. */
  EX_POST("model ex-post", "exPost"),
  /** The model's closed form from the window's state. */
  EX_ANTE("model ex-ante", "exAnte"),
  /** The root mean square active return over the window that was fitted. */
  IN_SAMPLE("in-sample", "sample"),
  /** The root mean square active return while the portfolio was held, after costs. */
  REALISED("realised", "realised");

  final String title;
  final String jsonKey;

  ErrorKind(String title, String jsonKey) {
    this.title = title;
    this.jsonKey = jsonKey;
  }

  /** This error of one portfolio, per period. */
  OptionalDouble of(WindowScore score) {
    return switch (this) {
      case EX_POST -> score.model().stream().mapToDouble(WindowScore.Model::exPost).findAny();
      case EX_ANTE -> score.model().stream().mapToDouble(WindowScore.Model::exAnte).findAny();
      case IN_SAMPLE -> OptionalDouble.of(score.inSample());
      case REALISED -> OptionalDouble.of(score.realised());
    };
  }
}
