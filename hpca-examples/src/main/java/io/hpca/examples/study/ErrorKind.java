package io.hpca.examples.study;

import java.util.Optional;

/** The things called tracking error. */
public enum ErrorKind {
  EX_POST("model ex-post", "exPost"),
  EX_ANTE("model ex-ante", "exAnte"),
  SAMPLE("sample", "sample"),
  REALISED("realised", "realised");

  private final String title;
  private final String key;

  ErrorKind(String title, String key) {
    this.title = title;
    this.key = key;
  }

  public String title() {
    return title;
  }

  /** Its name in JSON. */
  public String key() {
    return key;
  }

  /** This error of one portfolio, a period. */
  public Optional<Double> of(WindowScore score) {
    return switch (this) {
      case EX_POST -> score.model().map(WindowScore.Model::exPost);
      case EX_ANTE -> score.model().map(WindowScore.Model::exAnte);
      case SAMPLE -> Optional.of(score.sample());
      case REALISED -> Optional.of(score.realised());
    };
  }
}
