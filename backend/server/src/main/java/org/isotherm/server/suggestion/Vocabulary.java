package org.isotherm.server.suggestion;

import static org.isotherm.server.suggestion.ChannelKind.INSTRUMENT;
import static org.isotherm.server.suggestion.ChannelKind.LOAD;
import static org.isotherm.server.suggestion.ChannelKind.TEMPERATURE;
import static org.isotherm.server.suggestion.ChannelKind.UNINFORMATIVE;
import static org.isotherm.server.suggestion.ChannelKind.WATER_LEVEL;
import static org.isotherm.server.suggestion.ChannelKind.WEATHER;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isotherm.formats.Channel;
import org.isotherm.server.suggestion.ChannelKind.Guess;

/**
 * What a channel's name and unit say, in English, German and French. A name is read as lower-case words without accents
 * or digits. Short words must stand alone, so that "strain" is not taken for "rain"; longer ones may be part of a
 * compound.
 */
final class Vocabulary {
    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu}{2})(?=\\p{Lu}\\p{Ll}{2})");
    private static final Pattern BRACKETED = Pattern.compile("[\\[(]([^\\[\\]()]{1,12})[\\])]\\s*$");

    private static final Pattern DEGREES =
            unit("[°º]\\s*[CFK]|[℃℉]|(o|deg(rees?)?|grad)?[\\s._]*([CFK]|Celsius|Fahrenheit|Kelvin)");
    private static final Pattern WEATHER_UNIT =
            unit("%\\s*r\\.?[HF]\\.?|[kM]?[WJ]\\s*/\\s*m.*|hPa|mm\\s*/\\s*(h|d|day)");
    private static final Pattern RESPONSE_UNIT = unit(
            "[mcµμu]m|in|k?Hz|[mµμu]m\\s*/\\s*m|[µμu](ε|e|str\\w*)|microstrain|[mµμu]?rad|[°º]|deg|m?gon|[kM]?N|[kM]Pa|bar|psi"
                    + "|m?l\\s*/\\s*\\w+|m?g|m+\\s*/\\s*s[²2^]+|mV\\s*/\\s*V");

    private static final Pattern TEMPERATURE_WORD = words(
            "temp|tmp|[a-z]{1,6}temp|temp(min|max|avg|mean|air)|t(air|min|max|avg|mean|amb|ext|int|moy|luft|eau|water|beton)",
            "temperat|thermo");
    private static final Pattern TEMPERATURE_CODE = words("t[a-z]?|air|luft|ambient", "");
    private static final Pattern CORRECTED = words("comp|corr|korr", "compens|kompens|correct|corrig|korrig");

    /** The first entry that matches decides, so "pore water level" is an instrument and "traffic count" a load. */
    private static final List<Entry> ENTRIES = List.of(
            new Entry(
                    UNINFORMATIVE,
                    "the logger's power supply",
                    words("v?batt?v?|vsupply|supply|vcc|akku|accu", "batter|akku|versorgung|alimentation")),
            new Entry(
                    UNINFORMATIVE,
                    "a status",
                    words("flags?|qc|rssi|snr|valid|errors?|err|etat|statut|fehler|alarm|satellites", "status|qualit")),
            new Entry(
                    UNINFORMATIVE,
                    "a wind direction, which has no linear effect",
                    words("wd|wdir|wind ?dir[a-z]*|direction (du )?vent", "windricht")),
            new Entry(
                    WEATHER,
                    "weather",
                    words("(air|atm|atmospheric) ?press[a-z]*|pression (atm[a-z]*|air)|patm|baro[a-z]*", "luftdruck")),
            new Entry(
                    INSTRUMENT,
                    "an instrument",
                    words(
                            "disp|displ|tilt[a-z]*|joints?|fuge|pz|pore|lot|drains?|freq|modes?|acc|accel|lvdt|weg|gap|weir"
                                    + "|load ?cell|fuites?|leaks?",
                            "placement|verschieb|verform|deform|deflect|durchbieg|strain|dehnung|stress|contrainte|crack"
                                    + "|riss|fissur|pendul|pendel|plumb|inclin|neigung|rotation|extenso|piezo|uplift"
                                    + "|porewater|porenwasser|sohl(en)?wasser|interstiti|sous ?pression|ground ?water"
                                    + "|grundwasser|seepage|sicker|leakage|drainage|settlement|setzung|tassement"
                                    + "|level+ing|nivellement|frequen|damping|accelerat|beschleunig|anchor|anker|ancrage"
                                    + "|opening|ouverture|radial|tangential|tangentiel")),
            new Entry(
                    WEATHER,
                    "weather",
                    words(
                            "rh|hum|vp|vapou?r|ws|wind[a-z]*|vent|gusts?|sun[a-z]*|dew[a-z]*|rain[a-z]*|prcp|regen[a-z]*|neige",
                            "weather|humid|feucht|hygro|precip|niederschlag|pluie|pluvio|snow|schnee|solar|solaire|sonne"
                                    + "|soleil|radiation|irradia|strahlung|rayonnement|pyrano|anemo|taupunkt")),
            new Entry(
                    WATER_LEVEL,
                    "a water level",
                    words(
                            "level|lvl|[rhtu]?wl|niveau|cote|stage|lake|pool|tide|maree|stau|water ?(height|depth|elev[a-z]*)"
                                    + "|hauteur (d )?eau",
                            "waterlevel|reservoir|headwater|tailwater|wasserstand|pegel|spiegel|stauh|staukote|seestand"
                                    + "|oberwasser|unterwasser|retenue|hydrostat")),
            new Entry(
                    LOAD,
                    "a load",
                    words(
                            "loads?|last|charge|trucks?|lorries|trains?|axles?|lkw|camions?",
                            "traffic|trafic|verkehr|vehic|fahrzeug|belastung")),
            new Entry(
                    UNINFORMATIVE,
                    "a counter or a date",
                    Pattern.compile(
                            "^(record|rec ?(num|no|nbr)|counter|count|index|idx|id|no|nr|row|seq|sample|scan|unnamed|zahler"
                                    + "|compteur|year|month|week|day|doy|day of year|hour|minute|time|timestamp|date|jahr|monat|tag|stunde|zeit"
                                    + "|datum|annee|mois|jour|heure|temps)$")));

    private record Entry(ChannelKind kind, String meaning, Pattern words) {}

    private final String name;
    private final String unit;

    Vocabulary(Channel channel) {
        Matcher bracketed = BRACKETED.matcher(channel.name());
        String inName = bracketed.find() && known(bracketed.group(1)) ? bracketed.group(1) : "";
        unit = (channel.unit() == null ? inName : channel.unit()).strip();
        String plain =
                Normalizer.normalize(channel.name(), Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
        name = String.join(" ", BETWEEN_WORDS.split(plain, -1)).strip().toLowerCase(Locale.ROOT);
    }

    /** @param likeDegrees whether the values could be temperatures, which an ambiguous name needs */
    Optional<Guess> guess(boolean likeDegrees) {
        if (DEGREES.matcher(unit).matches()) {
            return Optional.of(TEMPERATURE.because("Its unit, " + unit + ", is that of a temperature."));
        }
        Optional<Guess> named = ENTRIES.stream()
                .filter(entry -> entry.words().matcher(name).find())
                .findFirst()
                .map(entry -> entry.kind().because("Its name says that it is " + entry.meaning() + "."));
        // An instrument's own thermometer bears its name too, and so does its reading corrected for temperature.
        boolean overruled = named.isPresent()
                && (named.get().kind() == UNINFORMATIVE
                        || !likeDegrees
                        || CORRECTED.matcher(name).find());
        boolean mayBeDegrees = unit.isEmpty() || unit.matches("(?i)[°º]|deg|grad") || !known(unit);
        if (mayBeDegrees && !overruled && TEMPERATURE_WORD.matcher(name).find()) {
            return Optional.of(TEMPERATURE.because("Its name says that it is a temperature."));
        }
        if (named.isPresent()) {
            return named;
        }
        if (WEATHER_UNIT.matcher(unit).matches()) {
            return Optional.of(WEATHER.because("Its unit, " + unit + ", is one of the weather."));
        }
        if (unit.isEmpty() && likeDegrees && TEMPERATURE_CODE.matcher(name).find()) {
            return Optional.of(TEMPERATURE.because("Its name and its range are those of a temperature."));
        }
        return name.matches("h( m)?|h (res|w|up|am)") && unit.matches("|m\\b.*")
                ? Optional.of(WATER_LEVEL.because("H is the usual symbol of a water level."))
                : Optional.empty();
    }

    /** Empty if there is none. */
    String unit() {
        return unit;
    }

    /** Whether the unit is one in which instruments measure a structure. */
    boolean responseUnit() {
        return RESPONSE_UNIT.matcher(unit).matches();
    }

    private static boolean known(String unit) {
        return List.of(DEGREES, WEATHER_UNIT, RESPONSE_UNIT).stream()
                .anyMatch(pattern -> pattern.matcher(unit).matches());
    }

    private static Pattern unit(String alternatives) {
        return Pattern.compile(alternatives, Pattern.CASE_INSENSITIVE);
    }

    private static Pattern words(String alone, String inCompounds) {
        return Pattern.compile("\\b(" + alone + ")\\b" + (inCompounds.isEmpty() ? "" : "|" + inCompounds));
    }
}
