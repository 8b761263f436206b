package io.skipfree.formats.json;

import io.skipfree.formats.request.CriterionSpec;
import io.skipfree.formats.request.RequestSettings;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.util.List;
import tools.jackson.core.JsonToken;

/** Reads the fields of a request other than its model. */
final class JsonSettings {
    static final List<String> FIELDS =
            List.of("name", "criterion", "options", "baseline", "constraints", "vary", "units", "replay", "simulate");

    private final RequestSettings settings;
    private final JsonInput in;

    JsonSettings(RequestSettings settings, JsonInput in) {
        this.settings = settings;
        this.in = in;
    }

    void read(String field) {
        if (!settings.isFirst(field)) {
            in.fault(Words.quote(field) + " is in the body and in the parameter \"request\". Give it in one place.");
        }
        switch (field) {
            case "name" -> {
                if (!isEmptyText()) {
                    settings.name(in.name("the request's \"name\""));
                }
            }
            case "criterion" -> settings.give(criterion());
            case "options" -> readOptions();
            case "baseline" -> settings.baseline = JsonPolicy.read(in, "the baseline");
            case "constraints" -> new JsonQuestions(settings.questions).readLimits(in);
            case "vary" -> new JsonQuestions(settings.questions).readVariation(in);
            case "simulate" -> new JsonSimulation(in, settings.simulation).read();
            case "replay" -> new JsonQuestions(settings.questions).readReplay(in);
            default -> readUnits();
        }
    }

    private CriterionSpec criterion() {
        ObjectFields fields = new ObjectFields(in, "type", "factor", "rate", "horizon");
        String type = null;
        Double factor = null;
        Double rate = null;
        Double horizon = null;
        long faultsBefore = in.faultCount();
        if (fields.open("\"criterion\"")) {
            while (fields.nextGiven()) {
                switch (fields.name()) {
                    case "type" -> type = in.name("the criterion's \"type\"");
                    case "factor" -> factor = in.number("\"factor\"");
                    case "rate" -> rate = in.number("\"rate\"");
                    default -> horizon = in.number("\"horizon\"");
                }
            }
        }
        return in.faultCount() > faultsBefore
                ? new CriterionSpec(true, null, null, null, null)
                : new CriterionSpec(true, type, factor, rate, horizon);
    }

    private void readOptions() {
        ObjectFields fields = new ObjectFields(
                in, "timeLimitSeconds", "initialPolicy", "rootRule", "method", "approximate", "actionValues");
        if (!fields.open("\"options\"")) {
            return;
        }
        while (fields.nextGiven()) {
            Fault.Place place = Fault.Place.pointer("/options/" + fields.name());
            settings.query().refuse("/options/" + fields.name(), fields.name());
            switch (fields.name()) {
                case "initialPolicy" -> settings.initialPolicy = JsonPolicy.read(in, "the initial policy");
                case "rootRule" -> settings.rootRule(in.name("\"rootRule\""), place);
                case "method" -> settings.method(in.name("\"method\""), place);
                case "approximate" -> settings.approximate = flag("\"approximate\"");
                case "actionValues" -> settings.actionValues = flag("\"actionValues\"");
                default -> settings.timeLimit(in.number("\"timeLimitSeconds\""), place);
            }
        }
    }

    private void readUnits() {
        ObjectFields fields = new ObjectFields(in, "time", "money");
        if (!fields.open("\"units\"")) {
            return;
        }
        while (fields.nextGiven()) {
            if (!isEmptyText()) {
                settings.unit(fields.name(), in.name("the unit of " + fields.name()));
            }
        }
    }

    private boolean flag(String subject) {
        Object value = new PlainValues(in).read();
        if ((value instanceof List<?> boxed && boxed.size() == 1 ? boxed.get(0) : value) instanceof Boolean flag) {
            return flag;
        }
        in.fault(subject + " must be true or false.");
        return false;
    }

    private boolean isEmptyText() {
        return in.parser().currentToken() == JsonToken.VALUE_STRING && in.length() == 0;
    }
}
