package io.skipfree.templates;

import io.skipfree.model.Fault;
import io.skipfree.model.Limit;
import io.skipfree.model.RefusedException;
import io.skipfree.model.StateNames;
import io.skipfree.model.Words;
import io.skipfree.templates.inventory.InventoryParameters;
import io.skipfree.templates.inventory.PeriodicParameters;
import io.skipfree.templates.maintenance.AgeParameters;
import io.skipfree.templates.maintenance.MaintenanceParameters;
import io.skipfree.templates.program.ProgramTemplate;
import io.skipfree.templates.queueing.MulticlassParameters;
import io.skipfree.templates.queueing.PoolParameters;
import io.skipfree.templates.queueing.QueueParameters;
import io.skipfree.templates.schema.Definition;
import io.skipfree.templates.schema.ObjectKind;
import java.util.List;
import java.util.Map;

/** The templates that there are. */
public final class Templates {
    private static final List<Definition> ALL = List.of(
            QueueParameters.DEFINITION,
            MulticlassParameters.DEFINITION,
            PoolParameters.DEFINITION,
            InventoryParameters.DEFINITION,
            PeriodicParameters.DEFINITION,
            MaintenanceParameters.DEFINITION,
            AgeParameters.DEFINITION);

    private Templates() {}

    public static List<String> types() {
        return ALL.stream().map(Definition::type).toList();
    }

    /**
     * Checks a template's parameters. It takes no memory in proportion to the model.
     *
     * @param parameters a request's {@code model} without its {@code type}, as maps, lists, strings, numbers,
     *     booleans and nulls
     * @throws RefusedException with pointers under {@code /model}
     */
    public static Template parse(String type, Map<String, Object> parameters) {
        return parse(type, parameters, List.of());
    }

    /**
     * The same under limits on measures. A penalty that a limit replaces may then be left out, and the model keeps
     * every action that a price on those measures could make optimal.
     */
    public static Template parse(String type, Map<String, Object> parameters, List<Limit> limits) {
        if (type.equals(ProgramTemplate.TYPE)) {
            return ProgramTemplate.parse(parameters);
        }
        for (Definition definition : ALL) {
            if (definition.type().equals(type)) {
                return definition.parse(parameters, limits);
            }
        }
        String nearest = Words.nearest(type, types());
        throw new RefusedException(
                RefusedException.Reason.INVALID,
                Fault.Place.pointer("/model/type"),
                "Unknown template " + Words.quote(type) + ". "
                        + (nearest == null ? "" : "Did you mean " + Words.quote(nearest) + "? ")
                        + "The templates are " + String.join(", ", types()) + ".");
    }

    /** The names that {@link Template#naming} stands for, also after a round trip through JSON. It checks nothing. */
    public static StateNames names(Map<String, Object> naming) {
        return Namings.names(naming);
    }

    /** The naming of a result that was stored with its template's parameters instead. It checks nothing. */
    public static Map<String, Object> naming(String type, Map<String, Object> storedParameters) {
        return Namings.ofStored(type, storedParameters);
    }

    public static List<TemplateInfo> catalog() {
        return ALL.stream().map(Definition::info).toList();
    }

    /**
     * Checks a baseline's own fields against this template's rules, whatever its parameters are.
     *
     * @throws RefusedException with pointers under {@code /baseline}
     */
    public static void checkRule(String type, Map<String, Object> rule) {
        for (Definition definition : ALL) {
            ObjectKind fields = definition.rule();
            if (definition.type().equals(type)
                    && fields != null
                    && fields.names().stream().anyMatch(rule::containsKey)) {
                fields.readRule(rule, arguments -> arguments);
            }
        }
    }
}
