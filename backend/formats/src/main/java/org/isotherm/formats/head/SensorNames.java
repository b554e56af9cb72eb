package org.isotherm.formats.head;

import java.util.regex.Pattern;

/** What a column's name says about telling sensors apart. */
public final class SensorNames {
    private static final int LONGEST = 100;
    private static final String KINDS =
            "sensor|channel|kanal|messstelle|messpunkt|variable|parameter|signal|series|metric|device|node|station|_field|quantity";
    private static final String THINGS =
            KINDS + "|stations|stn|entity|statistic|point|pt|punkt|prism|prisma|target|site"
                    + "|logger|gauge|gage|probe|instrument|mote|borehole|capteur|estacion|estación|stazione|topic|tag";
    private static final String SUFFIX = "id|name|no\\.?|nr\\.?|num|number|nummer|#|code|abbr|eui";

    private static final Pattern KIND = pattern("(?:" + KINDS + ")[ _-]?(?:id|name|no\\.?|nr\\.?)?|entity_id");
    private static final Pattern THING = pattern("(?!tag$)(?:" + THINGS + ")[ _.-]?(?:" + SUFFIX + ")?");
    private static final Pattern NUMBER =
            pattern("(?:" + THINGS + "|array|climate|wban|wmo)[ _.-]?(?:" + SUFFIX + ")|station|stn|prism|wban");
    private static final Pattern HINT = pattern(
            "(?:.*[ _.-])?(?:" + THINGS + "|id|name|label|location|serial|address|mac|depth|tiefe)(?:[ _.-]\\D*)?");
    private static final Pattern VALUE =
            pattern("(?:_?value|val|wert|messwert|reading|valeur|valor|waarde)(?: ?[\\[(].*)?");
    private static final Pattern REMARK = pattern(
            ".*(?:status|state|quality|flag|comment|note|remark|bemerkung|event|operator|observer|inspector|bearbeiter| by$).*");

    private SensorNames() {}

    private static Pattern pattern(String names) {
        return Pattern.compile(names, Pattern.CASE_INSENSITIVE);
    }

    /** Whether its cells can name a channel by themselves, as those below "sensor" or "parameter" do. */
    public static boolean namesChannels(String name) {
        return KIND.matcher(name).matches();
    }

    /** Whether words below this name are those of sensors. Numbers below "Sensor" or "Target" may be measurements. */
    public static boolean namesSensors(String name) {
        return THING.matcher(name).matches();
    }

    /** Whether even numbers below this name are those of sensors. */
    public static boolean numbersSensors(String name) {
        return NUMBER.matcher(name).matches();
    }

    /** Whether it may tell sensors apart, if its cells behave so. */
    public static boolean hintsAtSensors(String name) {
        return namesSensors(name)
                || numbersSensors(name)
                || (name.length() <= LONGEST && HINT.matcher(name).matches());
    }

    public static boolean isValue(String name) {
        return VALUE.matcher(name).matches();
    }

    public static boolean isRemark(String name) {
        return REMARK.matcher(name).matches();
    }
}
