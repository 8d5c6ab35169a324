package mx.almoneda.simulator.demo;

import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import mx.almoneda.simulator.client.Address;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Gateways;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.Scratch;
import mx.almoneda.simulator.client.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        header = "Starts a sandbox, plays three issues over real FIX sessions, and shows their books and awards.",
        footer = {"%nExample:", "  almoneda demo --stay"})
public final class DemoCommand implements Callable<Integer> {
    @Option(
            names = "--stay",
            description =
                    "Keep it up with auctions in every state and bidders at work, and print the console's address and sign-ins. Ctrl-C ends it.")
    private boolean stay;

    @Option(names = "--fix-port", paramLabel = "N", description = "The FIX port (default: a free one).")
    private int fixPort;

    @Option(names = "--http-port", paramLabel = "N", description = "The HTTP port (default: a free one).")
    private int httpPort;

    @Override
    public Integer call() {
        BadInputException.requireRange("--fix-port", fixPort, 0, 65_535);
        BadInputException.requireRange("--http-port", httpPort, 0, 65_535);
        System.err.println("Starting a sandbox gateway on a temporary store...");
        try (Scratch scratch = new Scratch()) {
            Gateways gateways = new Gateways(scratch, null, Sandbox.START, Gateways.QUICK_START);
            Sandbox sandbox = gateways.signIn(gateways.start(fixPort, httpPort));
            try (Brokers brokers = Houses.admit(sandbox)) {
                brokers.connect(sandbox.address());
                for (Example example : Example.ALL) {
                    if (!example.play(sandbox, brokers, example.equals(Example.ALL.get(0)))) {
                        return 1;
                    }
                }
                if (stay) {
                    stay(sandbox, brokers);
                }
            }
        }
        System.out.println("\nTo explore the web console, run: almoneda demo --stay");
        return 0;
    }

    private static void stay(Sandbox sandbox, Brokers brokers) {
        PastWeeks.play(sandbox, brokers);
        TradingDay day = new TradingDay(sandbox, brokers);
        day.stage();
        Example.heading("A morning at the venue");
        System.out.println(day.auctions());
        Table users = new Table("<Role", "<User", "<Password", "<Of");
        users.add("admin", sandbox.admin().user(), sandbox.admin().password(), "");
        BiConsumer<String, String> add = (role, house) -> {
            Api user = sandbox.user(role, house);
            users.add(role, user.user(), user.password(), Houses.name(house));
        };
        add.accept("coordinator", Houses.COORDINATOR);
        add.accept("desk", Houses.COORDINATOR);
        add.accept("issuer", Houses.COMPANY);
        add.accept("issuer", Houses.TREASURY);
        add.accept("bidder", Houses.BIDDERS.get(0));
        add.accept("officer", Houses.BIDDERS.get(0));
        add.accept("auditor", "");
        System.out.println(users);
        Address address = sandbox.address();
        System.out.println("  FIX:     " + address.fixHost() + ":" + address.fixPort());
        System.out.println("  Console: " + address.http() + "/");
        System.out.println(
                "\nThe clock is running and bidders are at work. Ctrl-C ends the demo and removes its store.");
        day.goOn();
    }
}
