package io.skipfree.formats.json;

import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.request.QueryValues;
import io.skipfree.formats.request.RequestSettings;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a JSON request in one pass. */
public final class JsonRequest {
    private static final List<String> OF_A_MODEL = List.of("type", "states", "P", "R");

    private JsonRequest() {}

    public static CheckedRequest read(
            BodyText text, RequestSettings settings, Meter meter, Faults faults, List<String> warnings)
            throws IOException {
        JsonModel model = JsonDocument.read(text, meter, faults, in -> request(in, settings, faults, true));
        if (model == null) {
            faults.throwIfAny();
        }
        return Objects.requireNonNull(model).check(warnings);
    }

    /** Reads the parameter that holds a request with no model, by which a table gets a baseline or constraints. */
    public static void readBesideModel(RequestSettings settings, Meter meter, Faults faults) throws IOException {
        String json = settings.query().text(QueryValues.REQUEST);
        if (json == null) {
            return;
        }
        try {
            BodyText text = new BodyText(
                    new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)), null, new ArrayList<>());
            JsonDocument.<@Nullable JsonModel>read(text, meter, faults, in -> request(in, settings, faults, false));
        } catch (RefusedException refused) {
            throw refused.reason() == RefusedException.Reason.UNREADABLE
                    ? Encoding.unreadable("In the parameter \"request\": " + refused.getMessage())
                    : refused;
        }
    }

    private static @Nullable JsonModel request(
            JsonInput in, RequestSettings settings, Faults faults, boolean hasModel) {
        JsonModel model = null;
        ObjectFields fields = new ObjectFields(
                in,
                Stream.concat(Stream.of("model"), JsonSettings.FIELDS.stream()).toArray(String[]::new));
        fields.onOther(key -> refuseOtherDocuments(key, fields, hasModel));
        if (!fields.open("the request")) {
            return null;
        }
        List<String> omitted = hasModel ? settings.query().omitted(JsonSettings.FIELDS) : List.of();
        while (fields.nextGiven()) {
            if (omitted.contains(fields.name()) && !fields.name().equals("model")) {
                in.parser().skipChildren();
            } else if (!fields.name().equals("model")) {
                new JsonSettings(settings, in).read(fields.name());
            } else if (hasModel) {
                model = new JsonModel(in, settings, faults);
                model.read();
            } else {
                in.fault(
                        "the parameter \"request\" holds what goes beside the model, which is the file. Remove \"model\".");
                in.parser().skipChildren();
            }
        }
        if (hasModel && model == null && (fields.lacks("model") || faults.isEmpty())) {
            faults.add("", "The request has no \"model\". Put the model's fields inside {\"model\": {...}}.");
        }
        return model;
    }

    /** A bare model, or a batch, would otherwise get a fault for each of its fields and none for the cause. */
    private static boolean refuseOtherDocuments(String key, ObjectFields fields, boolean hasModel) {
        if (hasModel && fields.lacks("model") && OF_A_MODEL.contains(key)) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer(""),
                    "The body is a model with no \"model\" around it: " + Words.quote(key)
                            + " is at its top. Put the model's fields inside {\"model\": {...}}.");
        }
        if (key.equals("cases")) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer("/cases"),
                    "The body has \"cases\", so it is a batch. Send it to POST /v1/batches.");
        }
        return false;
    }
}
