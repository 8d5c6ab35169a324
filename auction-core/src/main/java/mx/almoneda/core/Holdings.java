package mx.almoneda.core;

/** What a participant's limits are held against: the books as they are, or a sheet's dry run over them. */
interface Holdings {
    /** Everything in the venue. */
    Holdings ALL = new Holdings() {
        @Override
        public Tally of(Auction auction, String participant) {
            return auction.book().of(participant).tally;
        }

        @Override
        public boolean countsAwardsOf(String participant) {
            return true;
        }
    };

    Tally of(Auction auction, String participant);

    boolean countsAwardsOf(String participant);
}
