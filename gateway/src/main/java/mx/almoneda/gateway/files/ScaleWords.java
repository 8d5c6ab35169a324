package mx.almoneda.gateway.files;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Terms;
import org.jspecify.annotations.Nullable;

/** The words in which people give the unit of an amount: {@code miles de pesos}, {@code mdp}, {@code thousands}. */
final class ScaleWords {
    /** What an amount counts. */
    @SuppressWarnings("ImmutableEnumChecker") // A phrase never changes.
    enum Counted {
        PESOS(Phrase.of("file.pesos", "pesos")),
        UDIS(Phrase.of("file.udis", "UDIs")),
        TITLES(Phrase.of("file.titles", "titles"));

        final Phrase word;

        Counted(Phrase word) {
            this.word = word;
        }

        static Counted in(Terms terms) {
            if (terms.unit() == mx.almoneda.core.Unit.TITLES) {
                return TITLES;
            }
            return terms.instrument().currency() == Currency.UDI ? UDIS : PESOS;
        }
    }

    /**
     * @param scale a power of ten, or {@link #UNCLEAR}
     * @param firm whether it settles the scale: {@code pesos} does, but {@code MXN} may well count thousands
     */
    record Unit(int scale, @Nullable Counted counted, boolean firm) {
        Phrase words() {
            if (scale == 0) {
                return counted == null ? Phrase.of("file.units", "units") : counted.word;
            }
            Phrase many = scale == 3
                    ? Phrase.of("file.thousands", "thousands")
                    : scale == 6
                            ? Phrase.of("file.millions", "millions")
                            : Phrase.of("file.thousandMillions", "thousands of millions");
            return counted == null ? many : Phrase.of("file.of", "{scale} of {unit}", many, counted.word);
        }
    }

    /** @param afterFigure whether it belongs to a figure of its own, as in {@code hasta 500 millones} */
    record Mention(int scale, boolean afterFigure) {}

    /** {@code M} is a thousand to some and a million to others, a billion is not a billón, and no auction is in dollars. */
    static final int UNCLEAR = -1;

    private static final int LONGEST_UNIT = 100;
    private static final Set<String> THOUSANDS = Set.of("mil", "miles", "thousand", "thousands", "000", "000s", "k");
    private static final Set<String> MILLIONS =
            Set.of("millon", "millones", "million", "millions", "mill", "mills", "mln", "mm", "mdp", "mdu");
    private static final Set<String> DOUBTFUL = Set.of(
            "m mmdp mmm bn billon billones billion billions cientos hundreds usd dolares dollars dlls mdd eur euros"
                    .split(" ", -1));
    private static final Map<String, Counted> COUNTED = Map.of(
            "pesos", Counted.PESOS,
            "peso", Counted.PESOS,
            "mxn", Counted.PESOS,
            "mdp", Counted.PESOS,
            "udis", Counted.UDIS,
            "udi", Counted.UDIS,
            "mdu", Counted.UDIS,
            "titulos", Counted.TITLES,
            "titles", Counted.TITLES);
    private static final Set<String> FILLER =
            Set.of("en de del a in of x valor nominal mexicanos moneda nacional mx".split(" ", -1));

    private static final String SCALE = "(?:miles|millones|mdp|mdu|mmdp|thousands|millions|billones|billions|cientos)";
    private static final String WHOLE_UNIT = "(" + SCALE + "(?: (?:de|of) " + SCALE
            + ")?(?: (?:de |of )?(?:pesos|mxn|udis?|titulos|titles|dolares|usd))?|pesos|udis|titulos)";
    private static final Pattern STATEMENT = Pattern.compile("\\b(?:cifras|montos|importes|cantidades|valores|posturas"
            + "|amounts|figures|values|bids|unidad|unidades|escala|units?|scale|(?:monto|importe|amount))"
            + "(?: (?:se|estan?|van?|son|deben?|deberan?|expresan?|expresarse|expresad[oa]s?|solicitad[oa]s?|nominales"
            + "|are|is|stated|expressed|shown|given|en|in)){0,4} " + WHOLE_UNIT + "\\b(?! (?:de )?(?:[0-9]|mill))");
    private static final Pattern ENDING =
            Pattern.compile("(?i)[(\\[]([^()\\[\\]]+)[)\\]]\\W*$|\\b(?:en|in) ([^0-9]{3,30})$");
    private static final Pattern OTHER_FIGURE =
            Pattern.compile("\\b(ofrecid[oa]|offered|programa|limite|saldo|total)\\b");
    private static final Pattern TIMES = Pattern.compile("\\b(?:x ?)?1 ?000( ?000)?\\b");
    private static final Pattern MENTION = Pattern.compile(
            "(?<![a-z])(mil|miles|thousands?|millon|millones|millions?|mdp|mdu"
                    + "|mmdp|billon|billones|billions?|000s|x ?1 ?000|(?<=en |in |[0-9] |[0-9])mm(?! ?(?:aa|yy|dd|ss)))\\b");
    private static final Pattern FIGURE =
            Pattern.compile("(?:[0-9]|\\b(?:un|uno|dos|tres|cuatro|cinco|seis|siete|ocho|nueve"
                    + "|diez|once|doce|trece|catorce|quince|dieci[a-z]+|veint[a-z]+|[a-z]+[ei]nta|cien|ciento|[a-z]+ientos|mil|medio"
                    + "|one|two|five|ten|[a-z]+ty|hundred)) ?$");
    private static final Pattern BASIS_POINTS =
            Pattern.compile("(?:en |in )?(?:pbs?|bps?|p b|puntos base|basis points)");
    private static final Pattern IN_BASIS_POINTS = Pattern.compile(
            "\\b(?:tasas?|sobretasas?|spreads?|niveles|levels?|rates?)(?: [a-z]+){0,3} (?:pbs?|bps?|puntos base|basis points)\\b");

    private ScaleWords() {}

    /** The unit that a text consists of, if it says nothing else. */
    static Optional<Unit> unit(String text) {
        return text.isEmpty() || text.length() > LONGEST_UNIT ? Optional.empty() : read(text, true);
    }

    /** The unit among a heading's other words. */
    static Optional<Unit> within(String heading) {
        return read(heading, false);
    }

    private static Optional<Unit> read(String text, boolean alone) {
        String words = TIMES.matcher(Header.plain(text).replaceAll("\\bm n\\b", "mxn"))
                .replaceAll(times -> times.group(1) == null ? "miles" : "millones");
        // Digits alone are a number, unless they are marked as in '000 or x 1,000.
        if (alone && text.chars().noneMatch(c -> Character.isLetter(c) || c == '\'' || c == '(')) {
            return Optional.empty();
        }
        int thousands = 0;
        boolean millions = false;
        boolean unclear = false;
        boolean firm = false;
        Counted counted = null;
        for (String word : words.split(" ", -1)) {
            thousands += THOUSANDS.contains(word) ? 1 : 0;
            millions |= MILLIONS.contains(word);
            unclear |= DOUBTFUL.contains(word);
            counted = COUNTED.getOrDefault(word, counted);
            boolean known = THOUSANDS.contains(word)
                    || MILLIONS.contains(word)
                    || DOUBTFUL.contains(word)
                    || COUNTED.containsKey(word);
            firm |= known && !word.equals("mxn");
            if (alone && !known && !FILLER.contains(word)) {
                return Optional.empty();
            }
        }
        int scale = unclear || thousands > 1 ? UNCLEAR : 3 * thousands + (millions ? 6 : 0);
        return firm || counted != null ? Optional.of(new Unit(scale, counted, firm)) : Optional.empty();
    }

    /** The unit that a sentence gives to the amounts: {@code Cifras en miles de pesos}, {@code Posturas (mdp)}. */
    static Optional<Unit> statement(String text) {
        String words = Header.plain(text);
        Matcher sentence = STATEMENT.matcher(words);
        if (sentence.find()) {
            return unit(sentence.group(1));
        }
        Matcher ending = ENDING.matcher(text.substring(Math.max(0, text.length() - LONGEST_UNIT)));
        return (ending.find() && !OTHER_FIGURE.matcher(words).find()
                        ? unit(ending.group(1) != null ? ending.group(1) : ending.group(2))
                        : unit(text))
                .filter(unit -> unit.scale() > 0 && mention(text).isPresent());
    }

    /** A quick look, which spares most cells the patterns. */
    static boolean mayBeIn(String text) {
        for (int i = 0; i + 1 < text.length(); i++) {
            int first = text.charAt(i) | ' ';
            int second = text.charAt(i + 1) | ' ';
            if ((first == 'm' && (second == 'i' || second == 'd' || second == 'm'))
                    || (first == 'l' && second == 'l')
                    || (first == 't' && second == 'h')
                    || (first == '0' && second == 's')
                    || (first == 'x' && (second == ' ' || second == '1'))) {
                return true;
            }
        }
        return false;
    }

    /** The word of scale in a text that is hardest to explain. */
    static Optional<Mention> mention(String text) {
        String words = Header.plain(text);
        Mention found = null;
        for (Matcher word = MENTION.matcher(words); word.find(); ) {
            int scale = within(word.group(1)).map(Unit::scale).orElse(UNCLEAR);
            // Nobody says "500 miles" but in a table that counts thousands.
            boolean afterFigure = !word.group(1).matches("miles|thousands|000s|x.*")
                    && FIGURE.matcher(words.substring(Math.max(0, word.start() - 20), word.start()))
                            .find();
            found = new Mention(scale, afterFigure);
            if (!afterFigure) {
                break;
            }
        }
        return Optional.ofNullable(found);
    }

    static boolean isBasisPoints(String text) {
        return text.length() <= LONGEST_UNIT
                && BASIS_POINTS.matcher(Header.plain(text)).matches();
    }

    /** Whether a text gives the levels in basis points. */
    static boolean statesBasisPoints(String text) {
        return isBasisPoints(text)
                || IN_BASIS_POINTS.matcher(Header.plain(text)).find();
    }
}
