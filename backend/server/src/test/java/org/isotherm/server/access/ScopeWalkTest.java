package org.isotherm.server.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.isotherm.formats.ReadOptions;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.structure.Site;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.core.MethodParameter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Walks every route as an analyst who is limited to one structure. Each place where a request can name something is
 * read from the OpenAPI document, so a new route is tried unasked, and one that {@link Samples} cannot serve fails.
 */
class ScopeWalkTest extends ServerTest {
    /** The routes that look nothing up. */
    private static final Set<String> WITHOUT_SCOPE = Set.of("GET /mail");

    /** The fields that are refused whatever they name. */
    private static final Set<String> NOT_LOOKED_UP = Set.of("PATCH /monitors/{id} /dataset");

    private static Samples own;
    private static Samples foreign;
    private static Samples unplaced;
    private static JsonNode document;

    @Autowired
    @Qualifier("requestMappingHandlerMapping")
    RequestMappingHandlerMapping mapping;

    private Api client;

    /** Where a request names something: {@code {2}} is a segment of the path, {@code ?a} a parameter, {@code /a} a field. */
    private record Slot(String place, String kind) {}

    @BeforeEach
    void fill() throws IOException {
        if (document == null) {
            own = Samples.of(Site.create(api), watched);
            foreign = Samples.of(Site.create(api), watched);
            unplaced = Samples.of(Site.unplaced(api), watched);
            try (InputStream in =
                    URI.create(api.url() + "/openapi.json").toURL().openStream()) {
                document = Api.JSON.readTree(in);
            }
        }
        client = Site.limited(api, "analyst", own.id("structure"));
    }

    @Test
    void whatLiesElsewhereIsAnsweredAsWhatDoesNotExistAndStaysUnchanged() {
        List<JsonNode> before = asTheAdminSees(foreign);
        Samples missing = foreign.missing();
        SoftAssertions softly = new SoftAssertions();
        for (Route route : routes()) {
            for (Slot slot : slots(route, new TreeSet<>())) {
                for (int way = 0; way < missing.spellings(slot.kind()).size(); way++) {
                    String what = nameOf(route) + " " + slot.place();
                    Api.Answer absent = send(route, slot, missing, way);
                    softly.assertThat(isLookedUp(absent, missing) || NOT_LOOKED_UP.contains(what))
                            .as("%s reaches its look-up, but answers %s", what, absent.text())
                            .isTrue();
                    for (Samples other : List.of(foreign, unplaced)) {
                        if (other.id(slot.kind()) != null) {
                            Api.Answer hidden = send(route, slot, other, way);
                            softly.assertThat(hidden.status() + other.masked(hidden.text()))
                                    .as(what)
                                    .isEqualTo(absent.status() + missing.masked(absent.text()));
                        }
                    }
                }
            }
        }
        softly.assertAll();
        assertThat(asTheAdminSees(foreign)).isEqualTo(before);
        assertThat(api.items("/audit?actor=" + client.get("/me").get("name").asString()))
                .isEmpty();
    }

    @Test
    void nothingThatCanBeReadNamesWhatLiesElsewhere() {
        List<String> secrets = Stream.of(foreign, unplaced)
                .flatMap(other -> other.ids().values().stream())
                .toList();
        SoftAssertions softly = new SoftAssertions();
        for (Route route : routes()) {
            if (route.method().equals("GET")) {
                Api.Answer answer = send(route, new Slot("", "dataset"), own, 0);
                Api.Answer admins = send(api, route, new Slot("", "dataset"), own, 0);
                softly.assertThat(answer.status()).as("%s", route).isEqualTo(admins.status());
                softly.assertThat(answer.text()).as("%s", route).doesNotContain(secrets);
            }
        }
        softly.assertAll();
        for (String kind : List.of("structure", "dataset", "model", "run", "job", "monitor", "alarm")) {
            assertThat(client.items("/" + kind + "s")).map(Site::idOf).contains(own.id(kind));
            assertThat(client.items("/" + kind + "s"))
                    .allMatch(item -> item.get(kind.equals("structure") ? "id" : "structure")
                            .asString()
                            .equals(own.id("structure")));
        }
        for (String list : List.of("/structures", "/portfolio", "/datasets", "/models")) {
            assertThat(client.items(list + "?search=" + foreign.id("name"))).isEmpty();
        }
    }

    @Test
    void everyRouteTakesTheScopeAndEveryTextInARequestIsAccountedFor() {
        assertThat(routes())
                .filteredOn(route -> !WITHOUT_SCOPE.contains(nameOf(route)))
                .allMatch(route -> Arrays.stream(route.handler().getMethodParameters())
                        .map(MethodParameter::getParameterType)
                        .anyMatch(type -> type == Scope.class || type == Caller.class));
        Set<String> unknown = new TreeSet<>();
        routes().forEach(route -> slots(route, unknown));
        assertThat(unknown)
                .as("names that Samples must list, as a kind of thing or as plain text")
                .isEmpty();
    }

    private List<Route> routes() {
        return Route.all(mapping).stream()
                .filter(route -> Set.of(Permission.READ, Permission.INGEST, Permission.ANALYSE)
                        .contains(route.rule()))
                .toList();
    }

    /** A refusal that names the id, or a list that it has filtered to nothing. */
    private static boolean isLookedUp(Api.Answer answer, Samples missing) {
        if (answer.status() == 200) {
            return answer.text().startsWith("{\"items\":[]");
        }
        String detail = Api.JSON.readTree(answer.bytes()).path("detail").asString();
        return (answer.status() == 404 || answer.status() == 422)
                && !missing.masked(detail).equals(detail);
    }

    /** An alias that is being set need not exist. */
    private List<Slot> slots(Route route, Set<String> unknown) {
        List<Slot> slots = new ArrayList<>();
        String[] segments = segments(route);
        for (int i = 0; i < segments.length; i++) {
            if (segments[i].startsWith("{") && !(route.method().equals("PUT") && segments[i].equals("{alias}"))) {
                add("{" + i + "}", kindAt(segments, i), segments[i - 1] + "/" + segments[i], slots, unknown);
            }
        }
        for (JsonNode parameter : operation(route).path("parameters")) {
            if (parameter.get("in").asString().equals("query") && !isReadOption(parameter)) {
                String name = parameter.get("name").asString();
                addTexts("?" + name, name, parameter.get("schema"), slots, unknown);
            }
        }
        if (takesJson(route)) {
            addTexts("", "", operation(route).at("/requestBody/content/application~1json/schema"), slots, unknown);
        }
        return slots;
    }

    /** These say how a file is read, by a library that knows no database. */
    private static boolean isReadOption(JsonNode parameter) {
        return Arrays.stream(ReadOptions.class.getRecordComponents())
                .anyMatch(
                        option -> option.getName().equals(parameter.get("name").asString()));
    }

    private void addTexts(String place, String name, JsonNode schema, List<Slot> slots, Set<String> unknown) {
        if (schema.has("$ref")) {
            addTexts(place, name, document.at(schema.get("$ref").asString().substring(1)), slots, unknown);
        }
        Stream.of("anyOf", "oneOf", "allOf")
                .forEach(choice -> schema.path(choice).forEach(one -> addTexts(place, name, one, slots, unknown)));
        schema.path("properties")
                .forEachEntry((field, inner) -> addTexts(place + "/" + field, field, inner, slots, unknown));
        if (schema.has("items")) {
            addTexts(place.startsWith("?") ? place : place + "/0", name, schema.get("items"), slots, unknown);
        }
        boolean text =
                schema.path("type").toString().contains("string") && !schema.has("enum") && !schema.has("format");
        if (text && !Samples.PLAIN.contains(name)) {
            add(place, Samples.IN_FIELD.get(name), name, slots, unknown);
        }
    }

    private static void add(String place, String kind, String name, List<Slot> slots, Set<String> unknown) {
        if (kind == null) {
            unknown.add(name);
        } else {
            slots.add(new Slot(place, kind));
        }
    }

    private Api.Answer send(Route route, Slot slot, Samples named, int way) {
        return send(client, route, slot, named, way);
    }

    /** A request about the client's own things, but for one slot. In a path, what lies below that is its owner's too. */
    private Api.Answer send(Api caller, Route route, Slot slot, Samples named, int way) {
        String value = named.spellings(slot.kind()).get(way);
        String[] segments = segments(route);
        String[] path = segments.clone();
        Samples from = own;
        for (int i = 0; i < segments.length; i++) {
            if (slot.place().equals("{" + i + "}")) {
                path[i] = value;
                from = named;
            } else if (segments[i].startsWith("{")) {
                path[i] = from.id(kindAt(segments, i));
            }
        }
        Map<String, String> query = new TreeMap<>();
        for (JsonNode parameter : operation(route).path("parameters")) {
            if (parameter.get("in").asString().equals("query")
                    && parameter.path("required").asBoolean(false)) {
                String name = parameter.get("name").asString();
                query.put(name, own.parameter(name));
            }
        }
        if (slot.place().startsWith("?")) {
            query.put(slot.place().substring(1), value);
        }
        String target = String.join("/", path)
                + query.entrySet().stream().map(Object::toString).collect(Collectors.joining("&", "?", ""));
        return caller.send(route.method(), target, body(route, slot, value), "Accept", route.accepts() + ", */*;q=0.1");
    }

    private Object body(Route route, Slot slot, String value) {
        if (!takesJson(route)) {
            return operation(route).has("requestBody") ? Site.csv(2000, 2010, 0) : null;
        }
        ObjectNode body = Api.JSON.valueToTree(own.body(nameOf(route)));
        String place = slot.place();
        if (place.endsWith("/0")) {
            body.withArray(place.substring(0, place.length() - 2)).add(value);
        } else if (place.startsWith("/")) {
            int last = place.lastIndexOf('/');
            (last == 0 ? body : body.withObject(place.substring(0, last))).put(place.substring(last + 1), value);
        }
        return body;
    }

    /** Rows, in whatever form, name nothing. */
    private boolean takesJson(Route route) {
        JsonNode types = operation(route).at("/requestBody/content");
        return types.has("application/json") && types.size() == 1;
    }

    private List<JsonNode> asTheAdminSees(Samples samples) {
        return Stream.of("portfolio", "datasets", "models", "runs", "jobs", "monitors", "alarms")
                .map(list -> api.get("/" + list + "?structure=" + samples.id("structure")))
                .toList();
    }

    private static JsonNode operation(Route route) {
        JsonNode operation =
                document.path("paths").path(route.pattern()).path(route.method().toLowerCase(Locale.ROOT));
        assertThat(operation.isObject())
                .as("%s is in the OpenAPI document", route)
                .isTrue();
        return operation;
    }

    private static String kindAt(String[] segments, int index) {
        return segments[index].equals("{name}") ? "name" : Samples.AFTER_SEGMENT.get(segments[index - 1]);
    }

    private static String[] segments(Route route) {
        return route.pattern().substring("/api/v1".length()).split("/", -1);
    }

    private static String nameOf(Route route) {
        return route.method() + " " + String.join("/", segments(route));
    }
}
