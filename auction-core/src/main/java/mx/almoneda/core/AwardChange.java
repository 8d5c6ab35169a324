package mx.almoneda.core;

/**
 * What one correction did to one award. An award that was annulled or wholly defaulted has an amount of zero.
 *
 * @param lastTrade the award's version after the latest earlier change to its trade; zero for the first fill
 */
public record AwardChange(Correction correction, Award before, Award after, int lastTrade) {
    /** Whether the trade itself differs, in amount, price or date, and not only what is paid for it. */
    public boolean tradeChanged() {
        return before.amount() != after.amount()
                || !Decimals.same(before.price(), after.price())
                || !before.settles().equals(after.settles());
    }
}
