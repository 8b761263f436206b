package io.skipfree.formats.simulation;

import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Words;
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.Template;
import io.skipfree.templates.simulation.JobSimulator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A request's {@code simulate} and its attached file, until the model that they must suit is known. */
public final class SimulationSpec {

    public static final String POINTER = "/simulate";

    private static final String MAINTENANCE = "maintenance";

    public boolean isAsked;
    public long seed = 1;
    public @Nullable Double serviceCv;
    public @Nullable Double startupCv;
    public @Nullable Double answerWithin;
    public @Nullable TimeColumn arrivals;

    private final UnaryOperator<@Nullable String> parameters;
    private final Faults faults;
    private @Nullable Attachment attachment;
    private @Nullable SimulationRequest request;

    /** The function gives a parameter of the query or the form by its name. */
    public SimulationSpec(UnaryOperator<@Nullable String> parameters, Faults faults) {
        this.parameters = parameters;
        this.faults = faults;
    }

    public void attach(@Nullable Attachment file) {
        attachment = file;
    }

    /** Puts a file of records among the parameters of a template that takes them. */
    public void addRecords(
            String type, Map<String, @Nullable Object> fields, @Nullable String timeUnit, List<String> warnings) {
        if (!type.equals(MAINTENANCE)
                || attachment == null
                || !attachment.field().equals(Attachment.RECORDS)) {
            return;
        }
        if (fields.get(Attachment.RECORDS) instanceof List<?> given && !given.isEmpty()) {
            faults.add("/model/records", "The records are in the model and in a file. Give them in one place.");
        }
        double failed =
                fields.get("failedCondition") instanceof Number number ? number.doubleValue() : Double.MAX_VALUE;
        fields.put(Attachment.RECORDS, attachment.records(reading(timeUnit), failed, warnings));
    }

    /** Reads a log, and reports whatever does not suit the model. The template is null for a listed one. */
    public void check(
            @Nullable Template template, Criterion criterion, @Nullable String timeUnit, List<String> warnings) {
        checkAttachment(template, warnings);
        if (!isAsked || !faults.isEmpty()) {
            return;
        }
        double[] log = null;
        if (arrivals != null) {
            log = arrivals.inModelUnit(reading(timeUnit), warnings);
            Arrays.sort(log);
        }
        request = new SimulationRequest(seed, serviceCv, startupCv, log, answerWithin);
        if (!request.followsJobs()) {
            return;
        }
        if (!(template instanceof JobSimulator simulator)) {
            faults.add(
                    POINTER,
                    "Only a queue or a server-pool can be simulated with \"serviceTime\", \"startupTime\", \"arrivals\" or"
                            + " \"answerWithin\". For this model, give \"simulate\": {\"seed\": 1}.");
        } else if (criterion.kind() == Criterion.Kind.TOTAL) {
            faults.add(
                    POINTER, "Jobs are followed only under the average and discounted criteria. Remove the criterion.");
        } else {
            simulator.check(request, faults, warnings::add);
        }
    }

    private void checkAttachment(@Nullable Template template, List<String> warnings) {
        if (attachment == null) {
            Attachment.PARAMETERS.stream()
                    .filter(name -> parameters.apply(name) != null && (arrivals == null || name.endsWith("Column")))
                    .forEach(name -> faults.add(
                            Fault.Place.NOWHERE,
                            Words.quote(name)
                                    + " is for a file sent as \"arrivals\" or \"records\", and there is none."));
        } else if (attachment.field().equals(Attachment.RECORDS)) {
            if (template == null || !template.type().equals(MAINTENANCE)) {
                faults.add(Fault.Place.NOWHERE, "A file of \"records\" goes with a model of the type \"maintenance\".");
            }
        } else if (!(template instanceof JobSimulator)) {
            faults.add(
                    Fault.Place.NOWHERE,
                    "A file of \"arrivals\" goes with a model of the type \"queue\" or \"server-pool\".");
        } else if (arrivals != null) {
            faults.add(POINTER + "/arrivals", "The arrivals are in the request and in a file. Give them in one place.");
        } else if (faults.isEmpty()) {
            isAsked = true;
            arrivals = attachment.arrivals(warnings);
        }
    }

    private TimeColumn.Reading reading(@Nullable String timeUnit) {
        return new TimeColumn.Reading(timeUnit, parameters.apply("timesIn"), parameters.apply("dateOrder"));
    }

    /** What was asked, once it has been checked; null if no simulation was. */
    public @Nullable SimulationRequest request() {
        return request;
    }
}
