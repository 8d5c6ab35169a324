package mx.almoneda.gateway.files;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.core.Ids;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The bidder and the issue that a bid form names above its table (Circular 5/2012, annex 1). They hold for the rows that
 * name none, until the next form.
 */
final class Form {
    private static final int LONGEST = 300;
    private static final Pattern FIELD = Pattern.compile(
            "(?iu)(?:(nombre del postor)|(clave del postor)(?: en el banco de m[eé]xico)?"
                    + "|(clave de la emisi[oó]n)(?: solicitada)?|plazo de la emisi[oó]n(?: solicitada)?)(?: *:|$| )[ _]*(.*?)[ _]*");

    private final BidFile.Target target;
    private final Notes notes;
    private final List<String> names = new ArrayList<>();
    private final Set<String> keys = new HashSet<>();
    private @Nullable String bidder;
    private String auction;
    private int unknown;
    private boolean used;

    Form(BidFile.Target target, Notes notes) {
        this.target = target;
        this.notes = notes;
        auction = target.auction();
    }

    static boolean isField(String text) {
        return text.length() <= LONGEST && FIELD.matcher(text).matches();
    }

    static Optional<String> among(List<Participant> participants, List<String> names) {
        return names.stream()
                .map(name -> participants.stream()
                        .filter(who -> same(name, who.id()) || same(name, who.name()))
                        .toList())
                .filter(found -> found.size() == 1)
                .map(found -> found.get(0).id())
                .findFirst();
    }

    /** Takes a line that is no bid. */
    void read(Line line) {
        String text = line.text();
        Matcher field = FIELD.matcher(text);
        if (text.length() > LONGEST || !field.matches()) {
            return;
        }
        String value = field.group(4);
        if (field.group(3) != null) {
            issue(line, value);
        } else if (field.group(1) != null || field.group(2) != null) {
            if (used) {
                names.clear();
                used = false;
            }
            if (Ids.isValid(value)) {
                names.add(field.group(2) != null ? 0 : names.size(), value);
            }
            bidder = target.bidder().apply(List.copyOf(names)).orElse(null);
        }
    }

    private void issue(Line line, String key) {
        auction = target.auction();
        if (key.isEmpty() || target.auctions().isEmpty()) {
            return;
        }
        List<String> named = issues(terms -> same(key, terms.id())
                || same(key, terms.instrument().symbol())
                || same(key, terms.instrument().isin()));
        if (named.isEmpty()) {
            named = issues(terms -> abbreviates(key, terms.instrument().symbol()));
        }
        keys.add(compact(key));
        if (named.isEmpty() && unknown == 0) {
            unknown = line.number();
        }
        if (named.isEmpty()) {
            notes.add(Phrase.of(
                    "file.unknownIssue",
                    "row {row} names an issue that the notice lacks; its bids go to auction {auction}",
                    line.number(),
                    auction));
        } else if (!named.contains(auction)) {
            auction = named.get(0);
            notes.add(Phrase.of(
                    "file.otherAuction",
                    "row {row} names the issue of auction {auction}, so its bids go there",
                    line.number(),
                    auction));
        }
    }

    private List<String> issues(Predicate<Terms> test) {
        return target.auctions().stream().filter(test).map(Terms::id).toList();
    }

    /** Banco de México's key leaves out the issuer's name: BI270211 for BI_CETES_270211. */
    private static boolean abbreviates(String key, String symbol) {
        String[] parts = symbol.split("_", -1);
        return parts.length == 3 && (same(key, parts[0] + parts[2]) || same(key, parts[1] + parts[2]));
    }

    private static boolean same(String typed, @Nullable String known) {
        return known != null && compact(typed).equals(compact(known));
    }

    private static String compact(String key) {
        return Header.plain(key).replace(" ", "");
    }

    @Nullable
    String bidder() {
        used = true;
        return bidder;
    }

    /** A lone form goes to the auction that its sender chose. Among forms for several issues, each must be known. */
    @Nullable
    Phrase unknownIssue() {
        return unknown > 0 && keys.size() > 1
                ? Phrase.of(
                        "file.unknownAmongIssues",
                        "the file has forms for several issues, and row {row} names one that the notice"
                                + " lacks; correct it",
                        unknown)
                : null;
    }

    String auction() {
        return auction;
    }
}
