package mx.almoneda.gateway.clearing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.files.BidFile;

/** Enters a bid file's rows. One unreadable row refuses the whole file, since a result without it would be wrong. */
public final class SheetBids {
    private static final int MOST_FAULTS = 10;

    private SheetBids() {}

    /** Returns the reader's notes on what it left out. */
    public static List<String> enter(Path path, Clearing clearing) {
        List<String> faults = new ArrayList<>();
        Consumer<String> fault = text -> {
            if (faults.size() == MOST_FAULTS) {
                throw new BadInputException(String.join("; ", faults) + "; and more");
            }
            faults.add(text);
        };
        List<Phrase> notes = BidFile.of(path, BidFile.Limits.OFFLINE)
                .read(
                        clearing.target(),
                        row -> {
                            String participant = row.participant();
                            if (participant == null) {
                                fault.accept("row " + row.row()
                                        + ": name the bidder in a column participant (participante or postor)");
                            } else {
                                clearing.enter(participant, row.toRequest(participant, clearing.origin(participant)));
                            }
                        },
                        unreadable -> fault.accept(unreadable.text()));
        if (!faults.isEmpty()) {
            throw new BadInputException(String.join("; ", faults));
        }
        return notes.stream().map(Phrase::text).toList();
    }
}
