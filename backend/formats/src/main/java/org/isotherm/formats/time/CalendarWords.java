package org.isotherm.formats.time;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of months, weekdays and zones, in lower case. */
final class CalendarWords {
    /** In English, German, French, Dutch, Spanish and Italian. */
    private static final List<String> MONTH_NAMES = List.of(
            "jan january januar jän jänner janv janvier januari ene enero gen gennaio",
            "feb february februar fév févr février februari febrero febbraio",
            "mar march mär märz mrz mars mrt maart marzo",
            "apr april avr avril abr abril aprile",
            "may mai mei mayo mag maggio",
            "jun june juni juin junio giu giugno",
            "jul july juli juil juillet julio lug luglio",
            "aug august août augustus ago agosto",
            "sep sept september septembre septiembre set settembre",
            "oct october okt oktober octobre octubre ott ottobre",
            "nov november novembre noviembre",
            "dec december dez dezember déc décembre dic diciembre dicembre");

    private static final Set<String> WEEKDAYS = Set.of(
            ("mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday "
                            + "mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag")
                    .split(" ", -1));

    /** Abbreviations with several meanings, such as CST and IST, are not here. */
    private static final String ZONE_HOURS = "wet=0 west=1 bst=1 cet=1 mez=1 cest=2 mesz=2 eet=2 eest=3 jst=9 aest=10 "
            + "aedt=11 nzst=12 nzdt=13 est=-5 edt=-4 cdt=-5 mst=-7 mdt=-6 pst=-8 pdt=-7 akst=-9 akdt=-8 hst=-10 "
            + "awst=8 acst=9.5 acdt=10.5 kst=9 hkt=8 sgt=8 msk=3 sast=2";

    /** Czech, Hungarian, German, Swedish, Finnish, Turkish, Greek, Chinese, Japanese and Korean. */
    private static final Set<String> BEFORE_NOON =
            Set.of("dop", "de", "vorm", "fm", "ap", "öö", "πμ", "上午", "午前", "오전");

    private static final Set<String> AFTER_NOON =
            Set.of("odp", "du", "nachm", "em", "ip", "ös", "μμ", "下午", "午後", "오후");

    private static final Map<String, Integer> MONTHS = new HashMap<>();
    private static final Map<String, Integer> ZONES = new HashMap<>();

    static {
        for (int month = 1; month <= 12; month++) {
            for (String name : MONTH_NAMES.get(month - 1).split(" ", -1)) {
                MONTHS.put(name, month);
            }
        }
        for (String zone : ZONE_HOURS.split(" ", -1)) {
            int equals = zone.indexOf('=');
            ZONES.put(zone.substring(0, equals), (int) (3600 * Double.parseDouble(zone.substring(equals + 1))));
        }
    }

    private CalendarWords() {}

    /** From 1 to 12, or -1. */
    static int month(String word) {
        return MONTHS.getOrDefault(word, -1);
    }

    /** 0 for a word like AM, 1 for one like PM, or else -1. */
    static int halfOfDay(String word) {
        return BEFORE_NOON.contains(word) ? 0 : AFTER_NOON.contains(word) ? 1 : -1;
    }

    static boolean isWeekday(String word) {
        return WEEKDAYS.contains(word);
    }

    /** Seconds ahead of UTC. */
    static @Nullable Integer zoneOffset(String word) {
        return ZONES.get(word);
    }
}
