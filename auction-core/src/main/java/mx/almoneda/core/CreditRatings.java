package mx.almoneda.core;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Long-term ratings as the agencies write them in Mexico: mxAA+, AA+(mex), HR AA+, AA+/M, Aa1.mx, AA+.mx, or plain. */
final class CreditRatings {
    /** A- and Moody's A3 fall short of A. The marks around the grade name the agency. */
    private static final Pattern A_OR_BETTER =
            Pattern.compile("(MX|HR)?(?:AAA|AA[-+1-3]?|A[+12]?)(\\(MEX\\)|\\.MX|/M)?(?:\\((?:E|SF|G)\\)|VRA)?");

    private CreditRatings() {}

    /** Two ratings in one agency's notation count once. A plain one is taken to be another agency's. */
    static int agenciesAtAOrBetter(List<String> ratings) {
        Set<String> agencies = new HashSet<>();
        int plain = 0;
        for (String rating : ratings) {
            Matcher grade = A_OR_BETTER.matcher(
                    rating.toUpperCase(Locale.ROOT).replaceAll("\\h", "").replaceAll("[−–]", "-"));
            if (!grade.matches()) {
                continue;
            }
            String agency = grade.group(1) != null ? grade.group(1) : grade.group(2);
            if (agency == null) {
                plain++;
            } else {
                agencies.add(agency);
            }
        }
        return agencies.size() + plain;
    }
}
