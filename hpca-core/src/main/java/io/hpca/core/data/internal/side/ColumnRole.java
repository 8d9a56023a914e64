package io.hpca.core.data.internal.side;

import com.google.common.collect.ImmutableList;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a column of a side file holds, by its usual headings. Each role lists patterns, best first,
 * for a heading without letter case, accents, punctuation and a unit in brackets.
 */
enum ColumnRole {
  ASSET(
      "asset|tickers?|symbols?",
      "(?!fund|index|etf|account|portfolio|composite|benchmark).{0,12}(ticker|symbol)(symbol)?",
      "tic|sym|ric|tscode|concode|(stock|security|asset|constituent)?code|kurzel|.{0,4}(代码|コード)",
      "assets|(security|asset|instrument)?(id|identifier)|instrument|stocks?|constituents?|members?|components?|holdings?",
      "isin|sedol|cusip|figi|wkn|permno|gvkey|secid|sid",
      "security|(security|asset|company|stock|holding)?name|company|aktie|wertpapier|titre|valeur|activo|titolo"),
  DATE(
      "dates?|asof(date)?|asat|datum|stichtag|fecha|data|dt|日付|日期",
      "(effective|trade|trading|holdings?|position|rebalance|rebalancing|report|snapshot|data|price|valuation|weights?|score)date",
      "datetime|timestamp|caldt|time|day|week(ending)?|month(end)?|quarter|year|period"),
  WEIGHT(
      "weights?|wgt|wt|w",
      "(?!active).{0,12}(weights?|weighting|weightings|weightage)(pct|percent|inpercent|in|inindex)?",
      "(percent(age)?|pct)?of.{0,12}(assets|fund|funds|acct|account|portfolio|index|nav|marketvalue|total)|(portfolio|holding)?(percent(age)?|pct)|allocation",
      "gewicht(ung)?(in)?|anteil|poids|ponderation|peso|ponderacion|weging|vikt|.{0,2}(权重|ウエイト|ウェイト|構成比率?)"),
  MARKET_VALUE(
      "(float|freefloat|floatadjusted|index|base)?(market|mkt)(value|val|cap|capitali[sz]ation)(usd|eur|gbp)?",
      "mcap|mv|cap|(position|current)?value|marktwert|kurswert|wert|valeurdemarche|valordemercado|市值"),
  SHARES(
      "shares|quantity|qty",
      "(numberof|noof|num|index)shares|shares(held|owned|parvalue)|(current)?(positions?|quantity)|units|nominale?|stuck(zahl)?|anzahl|bestand|quantite|cantidad|数量"),
  PRICE(
      "prices?|last(price|trade|sale)?|pxlast|(current|market|mark|latest)price",
      "close|closelast|clos(e|ing)price|prc|px|mid|kurs|schlusskurs|preis|cours|prix|precio|prezzo|終値|收盘价?|最新价",
      "adj(usted)?close"),
  SECTOR(
      "groups?|gruppe|groupe|grupo",
      "(gics|icb|trbc|bics|economic)?(sector|sektor|secteur|settore)(name)?|branche",
      "(gics|icb|trbc|bics)?(industry|industrie)(group)?(name)?|.{0,4}(行业|業種)",
      "(gics|icb|trbc|bics)?sub(industry|sector)(name)?"),
  COUNTRY("country(of.{1,16}|code|name)?|land|pays|pais|paese|domicile", "region"),
  ASSET_CLASS("assetclass|(asset|security|instrument|holding)type|anlageklasse"),
  /** A column that is neither a score nor a classification. */
  REMARK(
      "(market|local|trading)?currency|ccy|wahrung|exchange|borse|(headquarters)?location|headquarters|standort",
      "notes?|comments?|remarks?|description|source|status|cik|founded|type|series",
      "(fund|index|account|portfolio)(name|ticker|code|number|id)?",
      "level0|row(id|number)?|no|nr|unnamed\\d+"),
  FROM(
      "from|start|begin|since|added|joined|entry|von|beginn|debut|desde",
      "(date|valid|member|effective|mbr)(from|start|startdt|since|added|firstadded|in)|(from|start|begin|entry|added|addition|inclusion|join|in|first)(date|dt|day)"),
  TO(
      "to|end|ending|until|thru|through|removed|left|exit|bis|ende|fin|hasta",
      "(date|valid|member|effective|mbr)(to|end|enddt|until|thru|removed|out)|(to|end|thru|exit|removed|removal|deletion|exclusion|leave|out|last)(date|dt|day)");

  /** The rank of a heading that does not have the role. */
  static final int UNRANKED = Integer.MAX_VALUE;

  private static final int LONGEST = 80;
  private static final Pattern NOISE =
      Pattern.compile("(?<=.)[(\\[][^()\\[\\]]*[)\\]]|[^\\p{L}\\p{N}]");
  private static final Pattern NOT_LATIN = Pattern.compile("[^a-z0-9]");
  private static final Pattern ACCENT = Pattern.compile("[\\u0300-\\u036f]");

  private final ImmutableList<Pattern> headings;

  ColumnRole(String... headings) {
    this.headings =
        Stream.of(headings).map(Pattern::compile).collect(ImmutableList.toImmutableList());
  }

  /** What the patterns see of a heading. */
  static String key(String heading) {
    if (heading.length() > LONGEST) {
      return "";
    }
    String bare =
        ACCENT.matcher(Normalizer.normalize(heading, Normalizer.Form.NFKD)).replaceAll("");
    String key =
        NOISE
            .matcher(Normalizer.normalize(bare, Normalizer.Form.NFC))
            .replaceAll("")
            .toLowerCase(Locale.ROOT);
    // A heading in two scripts says the same in each.
    String latin = NOT_LATIN.matcher(key).replaceAll("");
    key = latin.length() > 3 ? latin : key;
    boolean share = heading.contains("%") && (key.isEmpty() || key.equals("portfolio"));
    return share ? "percent" : key;
  }

  /** How well a heading's {@link #key} suits the role; lower is better. */
  int rank(String key) {
    for (int rank = 0; rank < headings.size(); rank++) {
      if (headings.get(rank).matcher(key).matches()) {
        return rank;
      }
    }
    return UNRANKED;
  }

  boolean suits(String key) {
    return rank(key) != UNRANKED;
  }

  static boolean isKnown(String key) {
    return Stream.of(values()).anyMatch(role -> role.suits(key));
  }
}
