package io.takt.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeoversTest {
    private static final String JOBS = "job,SKU,machine,duration (min)\nA,Dark,M,30\nB,Light,M,30";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from_sku,to_sku,changeover_min\\nlight,dark,10\\ndark,light,60",
                "Machine;From;To;Time (h)\\nM;Light;Dark;10m\\n;Dark;Light;1,0",
                ",Dark,Light\\nDark,-1,60\\nLight,10,-",
                "Changeovers\\nFrom,Dark,Light\\nDark,0,60\\nLight,10,0",
                "To / From,Dark,Light\\nDark,0,10\\nLight,60,0",
                "from,to,time\\n*,dark,10\\ndark,*,60",
                "from,to,time\\n,,h\\nLight,Dark,10 min\\nDark,Light,1\\nTotal,,70",
                "{'Dark':{'Light':60},'Light':{'Dark':10}}",
                "[{'from':'Dark','to':'Light','time':60},{'from':'Light','to':'Dark','time':10}]",
                "[[0,60],[10,0]]"
            })
    void readsTheSameTableInEverySpelling(String table) {
        Shop shop = Reading.of(JOBS).with(Sheet.Role.SETUPS, table).shop();

        assertThat(List.of(before(shop, "A", "B"), before(shop, "B", "A"))).containsExactly(60.0, 10.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,to,time\\nred,blue,5                   | no column of the jobs does
            from,to,time\\nDark,Light,5\\nDark,Light,6  | is given twice
            from,to,time\\nDark,Light,soon              | the changeover from Dark to Light "soon" is not
            from,to,time\\nDark,Light,-5                | or -1 for never
            colour,price\\nDark,5                       | is not a table of changeovers
            """)
    void refusesATableThatDoesNotFit(String table, String message) {
        assertThat(Reading.of(JOBS).with(Sheet.Role.SETUPS, table).refusal()).contains(message);
    }

    @Test
    void aSetupThatItsFamilyDecidesIsAChangeover() {
        Reading reading = Reading.of("job,Tool,Setup,p\nA,T1,9,1\nB,T2,5,1\nC,T1,9,1");
        Shop shop = reading.shop();

        assertThat(ShopSchedule.of(shop, Map.of("default", List.of("A", "C", "B")))
                        .slots())
                .extracting(ShopSlot::end)
                .containsExactly(10.0, 11.0, 17.0);
        assertThat(reading.warnings).singleElement().asString().contains("only when column Tool changes");
    }

    private static double before(Shop shop, String first, String second) {
        return ShopSchedule.of(shop, Map.of("M", List.of(first, second)))
                .slots()
                .get(1)
                .setup();
    }
}
