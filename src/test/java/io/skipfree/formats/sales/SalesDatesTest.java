package io.skipfree.formats.sales;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each row has a table, its form fields, the histories that it means, and what must be said of it. */
class SalesDatesTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            sku,date,qty~A,15/01/24,1~A,15/02/24,2~A,15/03/24,3 | period=month | A=[1,2,3] | dateOrder=ymd
            sku,date,qty~A,1/15/24,1~A,2/15/24,2~A,3/15/24,3 | period=month | A=[1,2,3] |
            sku,date,qty~A,15.12.99,1~A,15.01.00,2 | period=month | A=[1,2] | *
            sku,date,qty~A,15-Jan-24,1~A,15-Feb-24,2 | period=month | A=[1,2] |
            sku,date,qty~A,24-01-15,1~A,24-02-15,2~A,24-03-15,3 | period=month&dateOrder=ymd | A=[1,2,3] |
            sku,date,qty~A,01/02/03,1~A,02/03/04,2 | period=month | refused | dateOrder=dmy
            sku,date,qty~A,15-Jan,5~A,22-Jan,5~A,12-Feb,5 | period=month | refused | no year
            sku,date,qty~A,15-Jan,5~A,22-Jan,5~A,12-Feb,5 | period=month&year=2024 | A=[10,5] | start in 2024
            sku,date,qty~A,Jan 15,5~A,Jan 22,5~A,Feb 12,5 | period=month | refused | no year
            sku,date,qty~A,15/01,5~A,22/01,5~A,12/02,5 | period=month | refused | no year
            sku,date,qty~A,15-Jan,5~A,15-Feb,6~A,15-Mar,7 | period=month | A=[5,6,7] | *
            sku,date,qty~A,15-Jan,5~A,16-Jan,6~A,17-Jan,7 | period=day | refused | no year
            sku,date,qty~A,Jan 15,5~A,Jan 16,6~A,Jan 17,7 | period=month | refused | no year
            sku,date,qty~A,20-Dec,1~A,05-Jan,2~A,28-Nov,3 | period=month&year=2023 | A=[3,1,2] | start in 2023
            sku,month,qty~A,Nov-23,1~A,Dec-23,2~A,Jan-24,3 | | A=[1,2,3] | per month
            sku,month,qty~A,11/23,1~A,12/23,2~A,01/24,3 | period=month | A=[1,2,3] |
            sku,month,qty~A,Jan '24,1~A,Feb '24,2 | period=month | A=[1,2] |
            item,1-Jan,8-Jan,15-Jan,22-Jan~A,1,2,3,4 | period=week | A=[1,2,3,4] |
            item,Nov,Dec,Jan,Feb~A,1,2,3,4 | period=month | A=[1,2,3,4] |
            sku,date,qty~A,45306,1~A,45337,2 | period=month | A=[1,2] | spreadsheet's dates
            item,45292,45323,45352~A,1,2,3 | period=month | A=[1,2,3] | *
            """)
    void yearsOfTwoDigitsOrNone(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::histories, expected, mention);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            sku,week,qty~A,202052,1~A,202053,2~A,202101,3 | | A=[1,2,3] | per week
            sku,week,qty~A,202101,1~A,202102,2~A,202104,3 | period=week | A=[1,2,0,3] | no item has a row in 1
            sku,period,qty~A,202111,1~A,202112,2~A,202201,3 | | A=[1,2,3] | per month
            sku,period,qty~A,202145,1~A,202146,2 | | A=[1,2] | per week
            sku,week,qty~A,2021-52,1~A,2022-01,2 | | A=[1,2] | per week
            sku,week,qty~A,2021W52,1~A,2022W01,2 | period=week | A=[1,2] |
            sku,week,qty~A,2021/52,1~A,2022/1,2 | period=week | A=[1,2] |
            sku,week,qty~A,52.2021,1~A,01.2022,2 | period=week | A=[1,2] |
            Artikel;KW;Menge~A;KW 52/2021;1~A;KW 01/2022;2 | period=week | A=[1,2] |
            sku,week,qty~A,202045,1~A,202046,2 | period=month | refused | names a week
            item,202051,202052,202053,202101~A,1,2,3,4 | period=week | A=[1,2,3,4] |
            item,202101,202102,202103~A,1,2,3 | period=week | A=[1,2,3] |
            item,2024-W01,2024-W02,2024-W04~A,1,2,4 | | A=[1,2,null,4] | blanks=zero
            sku,year,week,qty~A,2020,53,1~A,2021,1,2~A,2020,52,3 | period=week | A=[3,1,2] |
            sku,week,year,qty~A,W52,2021,1~A,W01,2022,2 | period=week | A=[1,2] |
            sku,year,week,qty~A,2021,1,1~A,2021,2,2 | | A=[1,2] | per week
            sku,year,month,qty~A,2023,12,1~A,2024,1,2 | | A=[1,2] | per month
            sku,yr,mo,qty~A,2023,12,1~A,2024,1,2 | period=month | A=[1,2] |
            sku,year,month,qty~A,23,12,1~A,24,1,2 | period=month | A=[1,2] |
            sku,Year,Month,Qty~A,2023,December,1~A,2024,January,2 | period=month | A=[1,2] |
            sku,Year,Month Name,Qty~A,2023,December,1~A,2024,January,2 | period=month | A=[1,2] |
            sku,Year,Month No,Qty~A,2023,12,1~A,2024,1,2 | period=month | A=[1,2] |
            sku,Calendar Year,Calendar Week,Qty~A,2021,52,1~A,2022,1,2 | period=week | A=[1,2] |
            sku,Fiscal Year,Fiscal Period,Qty~A,FY2023,12,1~A,FY2024,1,2 | period=month | A=[1,2] |
            sku,year,month,day,qty~A,2024,1,31,1~A,2024,2,1,2 | period=day | A=[1,2] |
            sku,year,month,week,qty~A,2024,1,5,1~A,2024,2,6,2 | period=week | A=[1,2] | "month"
            sku,year,month,week,qty~A,2024,1,4,1~A,2024,1,5,1~A,2024,2,6,3 | period=month | A=[2,3] | "week"
            sku,year,quarter,qty~A,2024,1,1~A,2024,2,2 | | refused | *
            sku,week,qty~A,1,5~A,2,6~A,3,7 | period=week | refused | no year
            item,year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec~A,2023,1,1,1,1,1,1,1,1,1,1,1,2~A,2024,3,4,4,4,4,4,4,4,4,4,4,4 | | A=[1,1,1,1,1,1,1,1,1,1,1,2,3,4,4,4,4,4,4,4,4,4,4,4] | per month
            item,year,Jan,Feb,Mar~A,2023,1,2,3~B,2023,4,5,6 | | A=[1,2,3] B=[4,5,6] | *
            item,2024-03,2024-02,2024-01~A,3,2,1 | | A=[1,2,3] |
            """)
    void weeksAndPartsOfDates(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::histories, expected, mention);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            Artikel;Okt 23;Nov 23;Dez 23;Jan 24;Feb 24;Mär 24~A;1;2;3;4;5;6 | period=month | A=[1,2,3,4,5,6] |
            Article;janv.-24;févr.-24;mars-24;avr.-24~A;1;2;3;4 | period=month | A=[1,2,3,4] |
            Producto;dic-23;ene-24;feb-24~A;1;2;3 | period=month | A=[1,2,3] |
            Artikel;mrt-24;apr-24;mei-24~A;1;2;3 | period=month | A=[1,2,3] |
            Articolo;Data;Quantità~A;15 maggio 2024;1~A;15 giugno 2024;2 | period=month | A=[1,2] |
            Produto;Data;Quantidade~A;15 de janeiro de 2024;1~A;15 de fevereiro de 2024;2 | period=month | A=[1,2] |
            Artikel;Datum;Menge~A;15. März 2024;1~A;15. April 2024;2 | period=month | A=[1,2] |
            Artikel;Jahr;Monat;Menge~A;2023;Dezember;1~A;2024;Januar;2 | period=month | A=[1,2] |
            item,2024年1月,2024年2月~A,1,2 | period=month | A=[1,2] |
            sku,date,qty~A,2024-01-31 23:30:00 CET,1~A,2024-02-01 00:30:00 CEST,2 | period=day | A=[1,2] |
            sku,date,qty~A,2024-01-31T23:30:00-05:00[America/New_York],1~A,2024-02-01T00:30:00Z,2 | period=day | A=[1,2] |
            sku,date,qty~A,2024-01-31 23:30:00 America/Los_Angeles,1~A,2024-02-01 00:30:00.123 +0100,2 | period=day | A=[1,2] |
            sku,date,qty~A,Wed Jan 31 23:30:00 EST 2024,1~A,Thu Feb 01 00:30:00 EST 2024,2 | period=day | A=[1,2] |
            sku,date,qty~A,"Jan 31, 2024 11:30:00 PM PST",1~A,"Feb 1, 2024 1:30:00 AM PST",2 | period=day | A=[1,2] |
            sku,date,qty~A,"Wed, 31 Jan 2024 23:30:00 GMT",1~A,Thu Feb 01 2024 00:30:00 GMT+0100 (Central European Standard Time),2 | period=day | A=[1,2] |
            sku,date,qty~A,31JAN2024:23:30:00,1~A,01FEB2024:00:30:00,2 | period=day | A=[1,2] |
            """)
    void languagesAndZones(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::histories, expected, mention);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            item,Jan-24,Feb-24,Mar-24~A,,10,~B,1,1,1 | | A=[10,null] B=[1,1,1] | blanks=zero
            item,Jan-24,Feb-24,Mar-24~A,,10,~B,1,1,1 | blanks=zero | A=[0,10,0] B=[1,1,1] |
            item,Jan-24,Feb-24,Mar-24~A,,,~B,1,1,1 | | A=fault B=[1,1,1] | blanks=zero
            item,Jan-24,Feb-24,Mar-24~A,-,10,n/a | | A=[0,10,null] | dash
            item,Jan-24,Feb-24,Apr-24,May-24~A,1,2,4,5 | | A=[1,2,null,4,5] | 2024-03
            item,Jan-24,Feb-24,Apr-24,May-24~A,1,2,4,5 | blanks=zero | A=[1,2,0,4,5] |
            sku,month,qty~A,2024-01,1~A,2024-04,4 | period=month | A=[1,0,0,4] | no item has a row in 2
            sku,date,qty~A,2024-01-31,1~A,2024-02-15,30~A,2024-03-15,30 | period=month | A=[1,30,30] | from=2024-02-01
            sku,date,qty~A,2024-01-31,1~A,2024-02-15,30~A,2024-03-15,30 | period=month&from=2024-02-01 | A=[30,30] |
            sku,date,qty~A,2024-01-15,30~A,2024-02-15,30~A,2024-03-02,1 | period=month | A=[30,30,1] | to=2024-02-29
            sku,date,qty~A,2024-01-07,1~A,2024-01-08,2~A,2024-01-14,3 | period=week | A=[1,5] | from=2024-01-08
            sku,date,qty~A,2024-01-31,1~A,2024-02-29,2~A,2024-03-31,3 | | A=[1,2,3] | per month
            item,1,2,3,4,5,6,7,8,9,10,11,12~A,0,0,0,0,0,0,0,0,5,6,5,4 | | A=[0,0,0,0,0,0,0,0,5,6,5,4] | start=first-sale
            item,1,2,3,4,5,6,7,8,9,10,11,12~A,0,0,0,0,0,0,0,0,5,6,0,4~B,0,0,0,0,0,0,0,0,0,0,0,0 | start=first-sale | A=[5,6,0,4] B=[0,0,0,0,0,0,0,0,0,0,0,0] |
            item,1,2,3,4,5,6,7,8,9,10,11,12~A,0,0,0,0,1,0,0,0,0,2,0,0 | | A=[0,0,0,0,1,0,0,0,0,2,0,0] |
            """)
    void gapsPartPeriodsAndNewItems(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::histories, expected, mention);
    }

    /** Ten years of one sale a month, and a day past the 12th to settle the order. */
    @ParameterizedTest
    @ValueSource(
            strings = {"dd/MM/yy", "M/d/yy", "dd.MM.yy", "d-MMM-yy", "yyyyMMdd", "MMM-yy", "MM/yyyy", "yyyy/MM/dd HH:mm"
            })
    void tenYearsStayTenYears(String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        String rows = IntStream.range(0, 120)
                .mapToObj(month -> "~A,"
                        + format.format(LocalDate.of(2011, 1, 1 + month * 7 % 28)
                                .plusMonths(month)
                                .atStartOfDay()) + "," + month)
                .collect(Collectors.joining());

        assertThat(Sales.of("sku,date,qty" + rows, "period=month").histories())
                .isEqualTo(IntStream.range(0, 120)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(",", "A=[", "]")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1924", "2124", "2042", "2014", "2026", "2204", "0224", "224"})
    void aMistypedYearFailsItsItemAndPadsNoOther(String year) {
        StringBuilder table = new StringBuilder("sku,date,qty~typo," + year + "-03-15,1");
        for (int row = 0; row < 12_000; row++) {
            table.append("~P%d,2024-%02d-15,2".formatted(row / 12, 1 + row % 12));
        }
        Sales sales = Sales.of(table.toString(), "period=month");

        assertThat(sales.histories())
                .startsWith("typo=fault P0=[" + String.join(",", Collections.nCopies(12, "2")) + "] ");
        assertThat(sales.said()).contains(year + "-03-15");
    }

    @Test
    void eachReadingOfAnAmbiguousDateIsSuggested() {
        assertThat(Sales.of("sku,date,qty~A,01/02/2024,1~A,01/03/2024,2", "period=month")
                        .suggested())
                .isEqualTo(List.of(Map.of("dateOrder", "dmy"), Map.of("dateOrder", "mdy")));
    }
}
