package mx.almoneda.simulator.demo;

import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mx.almoneda.simulator.cases.CaseFile;
import mx.almoneda.simulator.cases.Crowd;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Sandbox;

/** The made-up institutions of the demo, named for Mexican trees. */
final class Houses {
    static final String COORDINATOR = "AHUEHUETE";
    static final String COMPANY = "CEMENTOS";
    static final String TREASURY = "TESORERIA";

    private record House(String id, String name, String kind) {}

    private static final List<House> BIDDING = List.of(
            new House("CEIBA", "Casa de Bolsa Ceiba", "broker"),
            new House("JACARANDA", "Jacaranda Valores", "broker"),
            new House("OYAMEL", "Oyamel Bursátil", "broker"),
            new House("HUIZACHE", "Casa de Bolsa Huizache", "broker"),
            new House("MEZQUITE", "Banco Mezquite", "bank"),
            new House("TEPOZAN", "Banco Tepozán", "bank"),
            new House("OCOTE", "Banca Ocote", "bank"),
            new House("AMATE", "Banco Amate", "bank"));
    private static final List<House> ALL = Stream.concat(
                    BIDDING.stream(),
                    Stream.of(
                            new House(COORDINATOR, "Casa de Bolsa Ahuehuete", "broker"),
                            new House(COMPANY, "Cementos del Pirul", "issuer"),
                            new House(TREASURY, "Tesorería de Muestra", "issuer")))
            .toList();

    static final List<String> BIDDERS = BIDDING.stream().map(House::id).toList();
    static final List<String> BROKERS = BIDDING.stream()
            .filter(house -> house.kind().equals("broker"))
            .map(House::id)
            .toList();

    private Houses() {}

    /** Admits them all, with a FIX session for each that bids. */
    static Brokers admit(Sandbox sandbox) {
        ALL.forEach(house -> sandbox.admit(house.id(), house.name(), house.kind()));
        return new Brokers(
                BIDDERS.stream().map(id -> sandbox.session(id, false)).toList());
    }

    /** An auction of the issuer that suits the rulebook, for which the houses bid around a level. */
    static CaseFile sale(String rulebook, String id, String symbol, Crowd crowd, Instant opens, Instant closes) {
        String issuer = List.of("banxico", "ipab").contains(rulebook) ? TREASURY : COMPANY;
        return crowd.at(new Crowd.Sale(rulebook, id, symbol, COORDINATOR, issuer, opens, closes));
    }

    static String name(String id) {
        return ALL.stream()
                .filter(house -> house.id().equals(id))
                .map(House::name)
                .findFirst()
                .orElse(id);
    }

    /** A case with these houses in its parts. */
    static CaseFile cast(CaseFile file, UnaryOperator<String> ids) {
        Map<String, String> parts = new HashMap<>(Map.of(file.coordinator(), COORDINATOR, file.issuer(), COMPANY));
        Iterator<String> next = BIDDERS.iterator();
        file.bids().forEach(bid -> parts.computeIfAbsent(bid.participant(), part -> next.next()));
        return file.renamed(part -> parts.getOrDefault(part, part), ids);
    }
}
