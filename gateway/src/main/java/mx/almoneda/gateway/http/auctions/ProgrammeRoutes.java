package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DATE;
import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import mx.almoneda.core.Code;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Event;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Programmes;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Input;
import org.jspecify.annotations.Nullable;

/** Issuers' authorised programmes, and the paper placed elsewhere that counts against them. */
public final class ProgrammeRoutes {
    private static final String PLACEMENTS = "/programmes/{issuer}/placements";
    private static final JsonSchema PROGRAMME =
            LimitRoutes.MONEY.required("issuer", TEXT).optional("expires", DATE).optional("outstanding used", DECIMAL);
    private static final JsonSchema PLACED = LimitRoutes.MONEY.required("maturity", DATE);
    private static final JsonSchema PLACEMENT = PLACED.required("issuer id", TEXT);

    private ProgrammeRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.get(
                                "/programmes",
                                "List the authorised programmes; an issuer gets its own. `used` counts UDI issues at the latest UDI, and paper placed elsewhere")
                        .by(Role.ADMIN, Role.COORDINATOR, Role.ISSUER, Role.AUDITOR)
                        .paged()
                        .answers(PROGRAMME.page(), ProgrammeRoutes::list),
                Route.put("/programmes/{issuer}", "Register an issuer's programme")
                        .by(Role.ADMIN)
                        .body(LimitRoutes.MONEY.optional("expires", DATE))
                        .answers(
                                PROGRAMME,
                                call -> set(
                                        call,
                                        call.body().get("currency").word(Currency.class),
                                        call.body().get("amount").decimal(),
                                        call.body().optional("expires", Input::date))),
                Route.get(PLACEMENTS, "List an issuer's paper that was placed elsewhere")
                        .by(Role.ADMIN, Role.COORDINATOR, Role.ISSUER, Role.AUDITOR)
                        .paged()
                        .answers(PLACEMENT.page(), call -> {
                            String issuer = issuer(call);
                            return call.command(venue -> venue.programmes().placedElsewhere(issuer))
                                    .thenApply(all -> call.page(all, ProgrammeRoutes::placement));
                        }),
                // After the placements, whose path it would match too.
                Route.delete("/programmes/{issuer}/{currency}", "Remove a programme")
                        .by(Role.ADMIN)
                        .answers(
                                PROGRAMME.allOptional(),
                                call -> set(call, call.path("currency", Currency.class), null, null)),
                Route.put(
                                PLACEMENTS + "/{placement}",
                                "Count paper that was placed elsewhere against the programme, until it matures")
                        .by(Role.ADMIN, Role.ISSUER)
                        .body(PLACED)
                        .answers(PLACEMENT, ProgrammeRoutes::place),
                Route.delete(PLACEMENTS + "/{placement}", "Stop counting paper that was placed elsewhere")
                        .by(Role.ADMIN, Role.ISSUER)
                        .answers(PLACEMENT, ProgrammeRoutes::remove));
    }

    private static boolean mayRead(Call call, String issuer) {
        return call.user().role() != Role.ISSUER || issuer.equals(call.user().participant());
    }

    private static String issuer(Call call) {
        if (!mayRead(call, call.path("issuer"))) {
            throw ProblemException.forbidden(Phrase.of("http.ownProgramme", "an issuer keeps its own programme only"));
        }
        return call.path("issuer");
    }

    private static CompletableFuture<JsonFields> list(Call call) {
        return call.command(venue -> {
                    Programmes programmes = venue.programmes();
                    LocalDate today = MexicoCity.date(venue.now());
                    return programmes.all().stream()
                            .filter(one -> mayRead(call, one.issuer()))
                            .map(one -> programme(one)
                                    .with("outstanding", programmes.outstanding(one.issuer(), one.currency(), today))
                                    .with("used", programmes.used(one.issuer(), one.currency(), today)))
                            .toList();
                })
                .thenApply(all -> call.page(all, Function.identity()));
    }

    private static CompletableFuture<JsonFields> set(
            Call call, Currency currency, @Nullable BigDecimal amount, @Nullable LocalDate expires) {
        String issuer = call.path("issuer");
        return call.change(
                programme(new Event.ProgrammeSet(issuer, currency, amount, expires)),
                venue -> venue.programmes().set(issuer, currency, amount, expires));
    }

    private static JsonFields programme(Event.ProgrammeSet programme) {
        return new JsonFields()
                .with("issuer", programme.issuer())
                .with("currency", programme.currency())
                .with("amount", programme.amount())
                .with("expires", programme.expires());
    }

    private static CompletableFuture<JsonFields> place(Call call) {
        Input body = call.body();
        Event.PlacedElsewhere paper = new Event.PlacedElsewhere(
                issuer(call),
                call.path("placement"),
                body.get("currency").word(Currency.class),
                body.get("amount").decimal(),
                body.get("maturity").date());
        return call.change(
                placement(paper),
                venue -> venue.programmes()
                        .placeElsewhere(
                                paper.issuer(), paper.id(), paper.currency(), paper.amount(), paper.maturity()));
    }

    private static CompletableFuture<JsonFields> remove(Call call) {
        String issuer = issuer(call);
        String id = call.path("placement");
        return call.command(venue -> {
                    Event.PlacedElsewhere paper = venue.programmes().placedElsewhere(issuer).stream()
                            .filter(one -> one.id().equals(id))
                            .findFirst()
                            .orElseThrow(() -> new RefusedException(
                                    Code.NOT_FOUND,
                                    Phrase.of("programme.noPlacement", "{issuer} has no placement {id}", issuer, id)));
                    venue.programmes().placeElsewhere(issuer, id, paper.currency(), null, paper.maturity());
                    return paper;
                })
                .thenApply(ProgrammeRoutes::placement);
    }

    private static JsonFields placement(Event.PlacedElsewhere paper) {
        return new JsonFields()
                .with("issuer", paper.issuer())
                .with("id", paper.id())
                .with("currency", paper.currency())
                .with("amount", paper.amount())
                .with("maturity", paper.maturity());
    }
}
