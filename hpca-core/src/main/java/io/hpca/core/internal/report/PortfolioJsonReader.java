package io.hpca.core.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.text.TextTable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the weights out of any version of {@link PortfolioJson}, and skips every other key. */
public final class PortfolioJsonReader {
  private static final int MOST_MEGABYTES = 32;
  private static final int MOST_TOKENS = 1_000_000;
  private static final int BYTES_TO_SNIFF = 256;
  private static final String REMEDY = "give the JSON of one fit, as it was written";
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxDocumentLength(MOST_MEGABYTES << 20)
                  .maxTokenCount(MOST_TOKENS)
                  .maxStringLength(10_000)
                  .build())
          .build();

  /** The weights as written, and the window's last label; {@code source} names them in messages. */
  public record Content(String source, Map<String, Double> weights, Optional<String> last) {}

  private final String source;

  /** The numbers at the top level, which are the weights if the object has nothing else. */
  private final Map<String, Double> numbers = new LinkedHashMap<>();

  private boolean onlyNumbers = true;
  private @Nullable Map<String, Double> weights;
  private @Nullable String last;

  private PortfolioJsonReader(String source) {
    this.source = source;
  }

  /** Whether a file starts as a JSON object does, whatever its name and encoding. */
  public static boolean isJson(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      String start = new String(bytes.readNBytes(BYTES_TO_SNIFF), StandardCharsets.ISO_8859_1);
      // Byte-order marks, and the zero bytes of UTF-16, may come before the brace.
      return start.matches("(?s)[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]*\\{.*");
    } catch (IOException e) {
      return false; // Whoever reads the file next says why it cannot be read.
    }
  }

  public static Content read(Path file) {
    try (InputStream bytes = Files.newInputStream(file)) {
      return new PortfolioJsonReader(file.toString()).read(bytes);
    } catch (NoSuchFileException e) {
      throw new InvalidInputException("There is no file " + file + ": check the path.", e);
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot read %s (%s): %s.".formatted(file, e.getMessage(), REMEDY), e);
    }
  }

  public static Content parse(String json) {
    try {
      return new PortfolioJsonReader("the text")
          .read(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw new InvalidInputException("The text is not JSON: " + REMEDY + ".", e);
    }
  }

  private Content read(InputStream bytes) throws IOException {
    try (JsonParser json = FACTORY.createParser(bytes)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw refusal("it is not a JSON object", REMEDY);
      }
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        field(json.currentName(), json.nextToken(), json);
      }
      if (json.nextToken() != null) {
        throw refusal("more follows its first JSON object", REMEDY);
      }
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      String where = place == null || place.getLineNr() < 1 ? "" : " at line " + place.getLineNr();
      String fault = Objects.requireNonNullElse(e.getOriginalMessage(), "");
      throw refusal(
          "its JSON is faulty%s (%s)".formatted(where, fault.replaceAll("(?s)(:| \\().*", "")),
          REMEDY);
    }
    if (weights == null && (!onlyNumbers || numbers.isEmpty())) {
      throw refusal("it has no object under the key \"weights\"", REMEDY);
    }
    return new Content(source, weights == null ? numbers : weights, Optional.ofNullable(last));
  }

  private void field(String key, JsonToken value, JsonParser json) throws IOException {
    if (key.equals("version")) {
      checkVersion(value, json);
      onlyNumbers = false;
    } else if (value.isNumeric()) {
      numbers.put(key, json.getDoubleValue());
    } else {
      onlyNumbers = false;
      if (key.equals("weights") && value == JsonToken.START_OBJECT) {
        weights = weights(json);
      } else if (key.equals("last") && value == JsonToken.VALUE_STRING) {
        last = json.getText();
      } else if (key.equals("format") && !json.getText().equals(PortfolioJson.FORMAT)) {
        throw refusal("its format is not " + PortfolioJson.FORMAT, REMEDY);
      }
      json.skipChildren();
    }
  }

  private void checkVersion(JsonToken value, JsonParser json) throws IOException {
    double version = value.isNumeric() ? json.getDoubleValue() : 0;
    if (version < 1 || version != Math.rint(version)) {
      throw refusal("its version is not a whole number from 1 on", REMEDY);
    }
    if (version > PortfolioJson.VERSION) {
      throw refusal(
          "it has version %s, and this release reads up to version %d"
              .formatted(json.getText(), PortfolioJson.VERSION),
          "use a later release of hpca");
    }
  }

  private Map<String, Double> weights(JsonParser json) throws IOException {
    var found = new LinkedHashMap<String, Double>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String asset = json.currentName();
      if (!json.nextToken().isNumeric()) {
        throw refusal(
            "the weight of " + asset + " is not a number",
            "write a fraction such as 0.1, without quotes");
      }
      found.put(asset, json.getDoubleValue());
    }
    return found;
  }

  private InvalidInputException refusal(String cause, String remedy) {
    return new InvalidInputException(
        TextTable.printable(
            "Cannot load a portfolio from %s, since %s: %s.".formatted(source, cause, remedy)));
  }
}
