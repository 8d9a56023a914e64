package io.hpca.core.data.internal.read.cell;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The usual names of columns. Letter case, accents, spaces and punctuation do not count. */
public final class HeaderWords {
  /** The rank of a name that is not in the list in question. */
  public static final int UNRANKED = Integer.MAX_VALUE;

  private static final ImmutableList<String> LABELS =
      words(
          "date dates datetime tradedate tradingdate pricedate datadate caldt dlycaldt mthcaldt asof asofdate timestamp datum fecha data dt 日付 日期 交易日期 年月日 날짜 일자 дата tarih dato päivämäärä ngày tanggal time day week weekending month quarter year period label t");
  private static final ImmutableList<String> TICKERS =
      words(
          "ticker tickers symbol symbols tic sym ric tscode code asset assets security instrument stock isin sedol cusip figi permno gvkey secid securityid assetid identifier id sid series variable name company 代码 股票代码 证券代码 コード 銘柄コード 종목코드 тикер símbolo kürzel wkn");
  private static final ImmutableList<String> PERMANENT_IDS =
      words("permno lpermno kypermno secid permaticker permid");
  private static final ImmutableList<String> CRSP_FIELDS =
      words("prc altprc dlyprc mthprc ret retx dlyret mthret");
  private static final ImmutableList<String> ROW_NUMBERS =
      words("index level0 x 1 row rowid rownumber rownames n no nr id obs");
  private static final ImmutableList<String> ADJUSTED =
      words(
          "adjclose adjustedclose adjustedclosingprice adjustedcloseprice adjcloseprice closeadj closeadjusted adjusted adjprice adjustedprice priceadjusted adjprc totalreturnindex totreturnindexgrossdvds"
              + " adjschluss adjschlusskurs bereinigterschlusskurs clôtureajustée coursdeclôtureajusté cierreajustado chiusuraaggiustata chiusurarettificata fechamentoajustado 調整後終値 修正後終値 复权收盘价 后复权收盘价 調整收盤價 수정종가");
  private static final ImmutableList<String> CLOSES =
      words(
          "close closeprice closingprice priceclose closelast pxlast last lastprice prc prccd dlyprc mthprc price prices nav schlusskurs schluss kurs zuletzt clôture dernier cierre último 終値 收盘 收盘价"
              + " 收盤 收盤價 收市 收市价 收市價 종가 schlusspreis letzter fermeture coursdeclôture derniercours preciodecierre chiusura prezzodichiusura fechamento fecho preçodefechamento slotkoers slot laatste"
              + " zamknięcie kurszamknięcia ostatnio закрытие ценазакрытия цена закриття kapanış kapanışfiyatı şimdi stängning stängningskurs slutkurs senaste sluttkurs lukkekurs päätöskurssi závěr záróár închidere κλείσιμο"
              + " penutupan terakhir đóngcửa giáđóngcửa ราคาปิด إغلاق الإغلاق סגירה שערנעילה");
  private static final ImmutableList<String> RETURNS =
      words(
          "return returns ret dlyret mthret totalreturn logreturn logreturns logret simplereturn dailyreturn weeklyreturn monthlyreturn rendite");
  private static final ImmutableList<String> VALUES = words("value values level");
  private static final ImmutableList<String> OTHER_FIELDS =
      words(
          "open high low volume vol dividends dividend stocksplits splits capitalgains change changepercent pctchange vwap turnover openint bid ask marketcap adjopen adjhigh adjlow adjvolume divcash splitfactor dividendamount splitcoefficient openprice highprice lowprice prevclose pxopen pxhigh pxlow pxvolume pxbid pxask repaired eröffnung erster hoch tief volumen umsatz"
              + " ouverture plushaut plusbas apertura máximo mínimo massimo abertura máxima mínima otwarcie najwyższy najniższy wolumen открытие максимум минимум объём açılış yüksek düşük hacim öppning högsta lägsta"
              + " 开盘 开盘价 最高 最高价 最低 最低价 成交量 成交额 振幅 涨跌幅 涨跌额 换手率 開盤 開盤價 最高價 最低價 始値 高値 安値 出来高 시가 고가 저가 거래량");
  private static final ImmutableList<String> SUMMARIES =
      words(
          "total totals grandtotal subtotal sum summe gesamt average avg mean median min minimum max maximum count std stdev");
  private static final ImmutableList<String> FOR_PRICES = join(ADJUSTED, CLOSES, VALUES);
  private static final ImmutableList<String> FOR_RETURNS = join(RETURNS, VALUES, FOR_PRICES);
  private static final ImmutableSet<String> FIELDS =
      ImmutableSet.copyOf(join(FOR_RETURNS, OTHER_FIELDS, ImmutableList.of()));
  private static final ImmutableSet<String> RANKED =
      ImmutableSet.copyOf(join(LABELS, TICKERS, FOR_RETURNS));

  private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[][^()\\[\\]]{0,20}[)\\]]$");
  private static final Pattern UNNAMED =
      Pattern.compile("|Unnamed: ?\\d+(_level_\\d+)?", Pattern.CASE_INSENSITIVE);

  private HeaderWords() {}

  private static ImmutableList<String> words(String text) {
    return Stream.of(text.split(" ", -1))
        .map(HeaderWords::letters)
        .collect(ImmutableList.toImmutableList());
  }

  private static ImmutableList<String> join(
      List<String> first, List<String> second, List<String> third) {
    return ImmutableList.<String>builder().addAll(first).addAll(second).addAll(third).build();
  }

  /** The letters and digits in lower case, without a unit in brackets, as in "Close (USD)". */
  private static String key(String name) {
    boolean hasUnit =
        (name.endsWith(")") || name.endsWith("]"))
            && !name.toLowerCase(Locale.ROOT).contains("(adj");
    String key = letters(hasUnit ? UNIT.matcher(name).replaceFirst("") : name);
    // Some services number their fields, as in "4. close".
    return name.startsWith(". ", 1) && Character.isDigit(name.charAt(0)) ? key.substring(1) : key;
  }

  /** Exports drop accents as often as they keep them. */
  private static String letters(String text) {
    var letters = new StringBuilder();
    boolean ascii = CharMatcher.ascii().matchesAllOf(text);
    for (char c : (ascii ? text : Normalizer.normalize(text, Normalizer.Form.NFKD)).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        letters.append(c == 'ı' ? 'i' : Character.toLowerCase(c));
      }
    }
    return letters.toString();
  }

  private static int rank(List<String> words, String name) {
    String key = key(name);
    // Nearly all names of a wide table are in no list.
    int rank = RANKED.contains(key) ? words.indexOf(key) : -1;
    return rank < 0 ? UNRANKED : rank;
  }

  public static boolean same(String name, String other) {
    return name.equalsIgnoreCase(other) || (!key(name).isEmpty() && key(name).equals(key(other)));
  }

  /** Empty, or what pandas writes for that. */
  public static boolean isUnnamed(String name) {
    return UNNAMED.matcher(name).matches();
  }

  /** How well the name suits a column of dates or labels; lower is better. */
  public static int labelRank(String name) {
    return rank(LABELS, name);
  }

  public static boolean isLabel(String name) {
    return labelRank(name) != UNRANKED;
  }

  /** How well the name suits a column of tickers; lower is better. */
  public static int tickerRank(String name) {
    return rank(TICKERS, name);
  }

  public static boolean isTicker(String name) {
    return tickerRank(name) != UNRANKED;
  }

  /** How well the name suits the column to read; lower is better, so adjusted close beats close. */
  public static int valueRank(String name, ValueKind content) {
    return rank(content == ValueKind.PRICES ? FOR_PRICES : FOR_RETURNS, name);
  }

  /** Whether the column identifies a listing for good, whatever its ticker. An ISIN does not. */
  public static boolean isPermanentId(String name) {
    return PERMANENT_IDS.contains(key(name));
  }

  /** Whether the name is that of a price or return of CRSP, which has codes of its own. */
  public static boolean isCrspField(String name) {
    return CRSP_FIELDS.contains(key(name));
  }

  public static boolean isRowNumber(String name) {
    return name.equals("#") || ROW_NUMBERS.contains(key(name));
  }

  /** Whether the name is that of a quantity, such as close or volume, and not of an asset. */
  public static boolean isField(String name) {
    return FIELDS.contains(key(name));
  }

  public static boolean isAdjusted(String name) {
    return ADJUSTED.contains(key(name));
  }

  public static boolean isReturn(String name) {
    return RETURNS.contains(key(name));
  }

  /** Whether the text starts as the label of a row of totals does. */
  public static boolean isSummary(String label) {
    return SUMMARIES.contains(key(label.split("[ :]", 2)[0]));
  }
}
