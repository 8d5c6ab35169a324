package mx.almoneda.gateway.files;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.core.Ids;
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
    private @Nullable String bidder;
    private String auction;
    private boolean used;

    Form(BidFile.Target target, Notes notes) {
        this.target = target;
        this.notes = notes;
        auction = target.auction();
    }

    static boolean isField(String text) {
        return text.length() <= LONGEST && FIELD.matcher(text).matches();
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
        List<String> named = target.auctions().stream()
                .filter(terms -> same(key, terms.id())
                        || same(key, terms.instrument().symbol())
                        || same(key, terms.instrument().isin()))
                .map(Terms::id)
                .toList();
        if (named.isEmpty()) {
            notes.add("row " + line.number() + " names an issue that the notice lacks; its bids go to auction "
                    + auction);
        } else if (!named.contains(auction)) {
            auction = named.get(0);
            notes.add("row " + line.number() + " names the issue of auction " + auction + ", so its bids go there");
        }
    }

    private static boolean same(String typed, @Nullable String known) {
        return known != null
                && Header.plain(typed)
                        .replace(" ", "")
                        .equals(Header.plain(known).replace(" ", ""));
    }

    @Nullable
    String bidder() {
        used = true;
        return bidder;
    }

    String auction() {
        return auction;
    }
}
