package io.hpca.examples.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The styles and scripts that the page carries inside itself. */
final class Assets {
  private static final String WEBJAR = "META-INF/maven/org.webjars.npm/uplot/pom.properties";

  private Assets() {}

  static String styles() {
    return uPlot("dist/uPlot.min.css") + "\n" + own("report.css");
  }

  /** uPlot under its licence notice, then our own scripts. */
  static String scripts() {
    return String.join(
        "\n",
        "/*! uPlot\n\n" + uPlot("LICENSE") + "*/",
        uPlot("dist/uPlot.iife.min.js"),
        own("charts.js"),
        own("holdings.js"));
  }

  private static String own(String name) {
    return read(name, Assets.class.getResourceAsStream(name));
  }

  private static String uPlot(String name) {
    var webjar = new Properties();
    try {
      webjar.load(new StringReader(library(WEBJAR)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return library(
        "META-INF/resources/webjars/uplot/" + webjar.getProperty("version") + "/" + name);
  }

  private static String library(String name) {
    return read(name, Assets.class.getClassLoader().getResourceAsStream(name));
  }

  private static String read(String name, @Nullable InputStream stream) {
    if (stream == null) {
      throw new IllegalStateException(name + " is not on the class path: rebuild hpca.");
    }
    try (stream) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
