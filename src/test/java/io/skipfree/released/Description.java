package io.skipfree.released;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;

/** An OpenAPI document as a set of facts. References are followed, so a schema may be split up or shared. */
final class Description {
    private static final String ANYTHING = " is anything";

    private final JsonNode document;

    /** What callers may send or count on. None may go. */
    private final Set<String> offers = new TreeSet<>();

    /** What callers must send. Nothing that existed may gain one. */
    private final Set<List<String>> demands = new LinkedHashSet<>();

    /** The schemas being followed, since one may hold another of its kind. */
    private final Set<JsonNode> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());

    Description(JsonNode document) {
        this.document = document;
        document.at("/components/schemas").propertyNames().forEach(name -> offers.add("schema " + name));
        document.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.has("operationId")) {
                        addOperation(method + " " + path, operation, item.path("parameters"));
                    }
                }));
    }

    List<String> breaksOf(Description released) {
        List<String> breaks = new ArrayList<>();
        released.offers.stream()
                .filter(fact -> !offers.contains(fact) && !isNowAnything(fact) && !isStillKept(fact))
                .forEach(fact -> breaks.add("Gone: " + fact));
        demands.stream()
                .filter(demand -> released.tookFields(demand.get(0)) && !released.demands.contains(demand))
                .forEach(demand -> breaks.add("Now required: " + String.join(" ", demand)));
        return breaks;
    }

    /** A number that may now be an object instead is asked for none of that object's fields. */
    private boolean tookFields(String place) {
        return offers.contains(place)
                && (offers.contains(place + " is object") || !offers.contains(place + " is number"));
    }

    /** A number takes every integer. A result lacks its certificate only where the request asked for that. */
    private boolean isStillKept(String fact) {
        return (fact.contains(" body ")
                        && fact.endsWith(" is integer")
                        && offers.contains(fact.replace(" is integer", " is number")))
                || fact.endsWith("/result always has certificate");
    }

    /** A request's value that may now be anything still takes every type that it took. Named fields must stay named. */
    private boolean isNowAnything(String fact) {
        String place = fact.replaceFirst(" is \\w+$", "");
        for (; place.contains(" body "); place = place.substring(0, place.length() - "[]".length())) {
            if (offers.contains(place + ANYTHING)) {
                return true;
            }
            if (!place.endsWith("[]")) {
                break;
            }
        }
        return false;
    }

    private void addOperation(String route, JsonNode operation, JsonNode sharedParameters) {
        offers.add(route);
        offers.add(route + " named " + operation.get("operationId").asString());
        for (JsonNode list : List.of(sharedParameters, operation.path("parameters"))) {
            list.valueStream().map(this::resolve).forEach(parameter -> {
                String name = parameter.get("in").asString() + " "
                        + parameter.get("name").asString();
                addSchema(route + " " + name, parameter.path("schema"), true);
                if (parameter.path("required").asBoolean(false)) {
                    demands.add(List.of(route, name));
                }
            });
        }
        resolve(operation.path("requestBody"))
                .path("content")
                .forEachEntry((type, media) -> addSchema(route + " body " + type + " ", media.path("schema"), true));
        operation.get("responses").forEachEntry((status, given) -> {
            String reply = route + " " + status;
            offers.add(reply);
            resolve(given).path("headers").propertyNames().forEach(header -> offers.add(reply + " header " + header));
            // The model comes back as a request, whose schema is held where it is sent.
            resolve(given).path("content").forEachEntry((type, media) -> {
                offers.add(reply + " " + type + " ");
                if (!media.at("/schema/$ref").asString("").endsWith("/Request")) {
                    addSchema(reply + " " + type + " ", media.path("schema"), false);
                }
            });
        });
    }

    private void addSchema(String place, JsonNode given, boolean isSent) {
        JsonNode schema = resolve(given);
        offers.add(place);
        if (enclosing.add(schema)) {
            addFacts(place, schema, isSent);
            enclosing.remove(schema);
        }
    }

    private void addFacts(String place, JsonNode schema, boolean isSent) {
        for (JsonNode choice : schema.path("oneOf")) {
            JsonNode tag = resolve(choice).at("/properties/type/enum/0");
            addSchema(place + (tag.isMissingNode() ? "" : "(" + tag.asString() + ")"), choice, isSent);
        }
        for (String branch : List.of("then", "else")) {
            if (schema.has(branch)) {
                addSchema(place, schema.get(branch), isSent);
            }
        }
        JsonNode type = schema.path("type");
        if (type.isMissingNode() && !schema.has("oneOf") && !schema.has("if")) {
            offers.add(place + ANYTHING);
        }
        (type.isString() ? List.of(type) : type).forEach(name -> offers.add(place + " is " + name.asString()));
        schema.path("enum").forEach(value -> offers.add(place + " = " + value.asString()));
        for (JsonNode name : schema.path("required")) {
            if (isSent) {
                demands.add(List.of(place, name.asString()));
            } else {
                offers.add(place + " always has " + name.asString());
            }
        }
        schema.path("properties").forEachEntry((name, field) -> addSchema(place + "/" + name, field, isSent));
        if (schema.has("items")) {
            addSchema(place + "[]", schema.get("items"), isSent);
        }
        if (schema.path("additionalProperties").isObject()
                || schema.path("additionalProperties").asBoolean(false)) {
            offers.add(place + "/*");
            if (isSent) {
                addSchema(place + "/*", schema.get("additionalProperties"), true);
            }
        }
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? resolve(document.requiredAt(node.get("$ref").asString().substring(1)))
                : node;
    }
}
