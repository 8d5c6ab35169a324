package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.ANY;
import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Method;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Rules;
import mx.almoneda.core.Ties;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Input;

/** The published rulebooks, and those that houses register. */
public final class RulebookRoutes {
    private static final String ONE = "/rulebooks/{id}";
    private static final JsonSchema TERMS = OBJECT.optional("id", TEXT)
            .required("base", word(Rulebook.values()))
            .optional("market", word(Rulebook.Market.values()))
            .optional("bidders", word(Participant.Kind.values()).list())
            .optional("methods", word(Method.values()).list())
            .optional("ties", word(Ties.values()).list())
            .optional("changes", word(Rulebook.Changes.values()))
            .optional("clauses", word(Rulebook.Clause.values()).list())
            .optional("decimals", WHOLE.byKey())
            .optional("minimum minimumUdi multiple lot percentStep cap commission", DECIMAL)
            .optional("schedule disclosure", ANY.byKey());
    /** Each key may have its article beside it, under its name and {@code Source}. */
    private static final JsonSchema FILE = TERMS.optional("maxBids", ANY).open();

    private RulebookRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.get(
                                "/rulebooks",
                                "List the rulebooks with their default terms; of `methods` and `ties` the default comes first")
                        .byAnyUser()
                        .paged()
                        .answers(
                                TERMS.optional("maxBids", WHOLE)
                                        .required("published", FLAG)
                                        .page(),
                                call -> call.command(venue -> venue.rulebooks().all())
                                        .thenApply(all -> call.page(all, RulebookRoutes::listed))),
                Route.get(ONE, "Read a rulebook whole, in the form that PUT takes")
                        .byAnyUser()
                        .answers(
                                FILE,
                                call -> call.command(venue -> venue.rulebooks().find(call.path("id")))
                                        .thenApply(found -> JsonFields.of(
                                                found.orElseThrow(() -> ProblemException.notFound(Phrase.of(
                                                                "http.noRulebook",
                                                                "there is no rulebook {id}",
                                                                call.path("id"))))
                                                        .toMap()))),
                Route.put(
                                ONE,
                                "Register or replace a house rulebook: its `base`, and what differs. A refusal names every fault")
                        .by(Role.ADMIN)
                        .body(FILE)
                        .answers(FILE, RulebookRoutes::register),
                Route.delete(ONE, "Remove a house rulebook; the notices that name it keep their terms")
                        .by(Role.ADMIN)
                        .answers(
                                OBJECT.required("id", TEXT),
                                call -> call.change(
                                        new JsonFields().with("id", call.path("id")),
                                        venue -> venue.rulebooks().remove(call.path("id")))));
    }

    private static CompletableFuture<JsonFields> register(Call call) {
        String id = call.path("id");
        if (!call.body().optional("id", Input::id, id).equals(id)) {
            throw call.body().get("id").fault(Phrase.of("http.otherId", "give the id of the path, or none"));
        }
        Map<String, Object> draft = call.body().toMap();
        draft.put("id", id);
        // An item of the list may be sent back as it came, and this key of it is no term.
        draft.remove("published");
        return call.command(venue -> venue.rulebooks().register(draft))
                .thenApply(rules -> JsonFields.of(rules.toMap()));
    }

    /** The terms alone: a limit that does not apply is absent, and so are the articles. */
    private static JsonFields listed(Rules rules) {
        Map<String, Object> terms = new LinkedHashMap<>(rules.toMap());
        terms.entrySet()
                .removeIf(term -> !term.getKey().equals("id")
                        && (term.getKey().endsWith("Source") || term.getValue().equals("none")));
        return JsonFields.of(terms).with("published", rules.published());
    }
}
