package io.skipfree.formats.sales;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row has a table, its form fields, the parameters that it means, and what must be said of it. */
class ItemParametersTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            item,Lead time (days),Jan-24,Feb-24~A,14,1,2~B,45,1,2 | | A= B=leadTime:2 | rounded up
            item,Lead time (days),W1,W2~A,14,1,2~B,15,1,2 | period=week | A=leadTime:2 B=leadTime:3 | rounded up
            item,lead_time_days,Jan-24,Feb-24~A,60,1,2 | | A=leadTime:2 | from days
            item,LeadTimeWeeks,Jan-24,Feb-24~A,13,1,2 | | A=leadTime:3 | from weeks
            item,Lead time in working days,Week 1,Week 2~A,10,1,2 | | A=leadTime:2 | working days
            item,Lead time [months],Week 1,Week 2~A,3,1,2 | | A=leadTime:13 | from months
            item,LT (d),Week 1,Week 2~A,21,1,2 | | A=leadTime:3 | from days
            Artikel;Lieferzeit (Tage);KW 1;KW 2~A;21;1;2 | period=week | A=leadTime:3 | from days
            item,Lead time,Week 1,Week 2~,days,,~A,21,1,2 | | A=leadTime:3 | from days
            item,Lead time,Week 1,Week 2~A,21 days,1,2~B,2 wks,1,2~C,soon,1,2 | | A=leadTime:3 B=leadTime:2 C=fault | "soon"
            item,Lead time,Unit,Week 1,Week 2~A,21,days,1,2~B,2,weeks,1,2 | | A=leadTime:3 B=leadTime:2 | from days
            item,Lead time,Jan-24,Feb-24~A,30,1,2 | | A=leadTime:30 | "Lead time (days)"
            item,Lead time,Jan-24,Feb-24~A,1.5,1,2 | | A=leadTime:2 | rounded up
            sku,date,qty,Lead time (days)~A,2024-01,1,60~A,2024-02,1,60 | period=month | A=leadTime:2 | from days
            sku,date,qty,Lead time (days)~A,2024-01,1,60~A,2024-02,1,30 | period=month | A=fault | one value
            item,Lead time (days),demand.mean~A,14,3 | | refused | period
            item,Lead time (days),demand.mean~A,14,3 | period=week | A=demand:{mean:3},leadTime:2 | from days
            item,Lead time (shifts),Jan-24,Feb-24~A,14,1,2 | | refused | "shifts"
            item,Avg lead time (days),Jan-24,Feb-24~A,60,1,2 | | A=leadTime:2 | from days
            item,Holding cost per year,Jan-24,Feb-24~A,6,1,2 | | A=holdingCostPerYear:6 |
            item,Annual holding cost (€),Jan-24,Feb-24~A,6,1,2 | | A=holdingCostPerYear:6 |
            item,Holding cost (per week),Jan-24,Feb-24~A,3,1,2 | | A=holdingCost:13 | from weeks
            item,Holding cost (% per year),Unit cost,Jan-24,Feb-24~A,20,5,1,2~B,25%,5,1,2 | | A=holdingRatePerYear:0.2,unitCost:5 B=holdingRatePerYear:0.25,unitCost:5 |
            item,Holding cost (% per month),Unit cost,Jan-24,Feb-24~A,2,5,1,2 | | A=holdingRatePerYear:0.24,unitCost:5 |
            item,Holding cost (% per year),Unit cost,Jan-24,Feb-24~A,0.2,5,1,2 | | A=fault | 20
            item,Holding cost (%),Unit cost,Jan-24,Feb-24~A,20,5,1,2 | | refused | % per year
            item,Holding cost,Unit cost,Jan-24,Feb-24~A,20%,5,1,2 | | A=fault | not a percentage
            item,Holding rate,Unit cost,Jan-24,Feb-24~A,0.2,5,1,2 | | A=holdingRatePerYear:0.2,unitCost:5 | holdingRatePerYear
            item,Unit cost (cents),Jan-24,Feb-24~A,250,1,2 | | A=unitCost:2.5 |
            item,Unit cost (per 100),Jan-24,Feb-24~A,250,1,2 | | A=unitCost:2.5 |
            item,Cost per order (days),Jan-24,Feb-24~A,250,1,2 | | refused | no time and no rate
            item,Min order (pallets),Jan-24,Feb-24~A,2,1,2 | | refused | "pallets"
            item,Min order (pallets),Jan-24,Feb-24~A,2,1,2 | columns={"minOrder":"B"} | refused | "pallets"
            item,Min order (€),Jan-24,Feb-24~A,200,1,2 | | refused | no amount of money
            item,Annual demand~A,120 | period=month | A=demand:{mean:10} | from years
            item,Mean (per year),Standard deviation (per year)~A,104,0 | period=week | A=demand:{mean:2,standardDeviation:0} | from years
            item,Unit cost,Jan-24,Feb-24~A,€5,1,2~B,5 EUR,1,2~C,$5,1,2 | | A=unitCost:5 B=unitCost:5 C=fault | one currency
            item,Unit cost (EUR),Cost per order (USD),Jan-24,Feb-24~A,5,9,1,2 | | refused | is in $
            item,Unit cost,Currency,Jan-24,Feb-24~A,5,EUR,1,2~B,5,USD,1,2 | | A=unitCost:5 B=fault | one currency
            """)
    void aUnitIsConvertedOrRefused(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::parameters, expected, mention);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            item,leadTime,demand.mean~A,#N/A,3~B,n/a,3~C,#REF!,3~D,2,3 | | A=fault B=fault C=fault D=demand:{mean:3},leadTime:2 | "#N/A" under "leadTime"
            item,demand.mean,leadTime~A,3~B,3,2 | | A=fault B=demand:{mean:3},leadTime:2 | the row ends before "leadTime"
            item,demand.mean,leadTime~A,3, | | A=demand:{mean:3} | no "leadTime" of its own, and takes the shared 1
            Item,Mean,Cost per order,Unmet demand,Smallest order~A,3,64,Lost,6 | | A=demand:{mean:3},minOrder:6,setupCost:64,shortage:lost |
            Item,Mean,MOQ,Purchase price~A,3,6,2 | | A=demand:{mean:3},minOrder:6,unitCost:2 | usually called
            Item,Mean,Jan,Feb~A,1.5,1,2 | | A= | "Mean"
            SKU nr,cost price,inventory cost,lead time,DEMAND,,2012~,per unit,per unit,,week 1,week 2,week 3~,(Euro),(Euro per year),(weeks)~,,20%,16w/asia~1,5,1,7,0,3,0~2,10,2,16,1,0,0 | | 1=holdingCostPerYear:1,leadTime:7,unitCost:5 2=holdingCostPerYear:2,leadTime:16,unitCost:10 | usually called
            """)
    void noValueLeaksIn(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::parameters, expected, mention);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            item,Jan,Feb~A,1,2~B,1,2 | Item;On hand;On order;Owed~B;20;0;0~A;0;12;3 | | A=stock:{onHand:0,onOrder:12,owed:3} B=stock:{onHand:20,onOrder:0,owed:0} |
            item,Jan,Feb~A,1,2 | SKU,Description,Qty on hand,Backorders,Lead time (days)~A,Bolt,4,1,45 | | A=leadTime:2,stock:{onHand:4,owed:1} | usually called
            item,Jan,Feb~A,1,2~B,1,2 | item,onHand~A,4~C,5 | | A=stock:{onHand:4} B= | no row in the file of items: "B"
            item,Jan,Feb~A,1,2~B,1,2 | item,onHand~A,4~B, | | A=stock:{onHand:4} B= | no order for today
            item,Jan,Feb~0071,1,2 | item,onHand~71,4 | | 0071=stock:{onHand:4} | leading zeros
            item,Jan,Feb~A,1,2 | item,onHand~B,4 | | refused | no item in common
            item,Jan,Feb~A,1,2~B,1,2 | item,onHand~A,4~A,5~B,#N/A | | A=fault B=fault | In the file of items
            item,leadTime,Jan,Feb~A,2,1,2 | item,leadTime~A,3 | | A=fault | one value
            item,site,Jan,Feb~A,N,1,2~A,S,1,2 | item,site,onHand~A,S,4~A,N,5 | locationColumn=site | A @ N=stock:{onHand:5} A @ S=stock:{onHand:4} |
            item,site,Jan,Feb~A,N,1,2~A,S,1,2 | item,leadTime~A,4 | locationColumn=site | A @ N=leadTime:4 A @ S=leadTime:4 |
            item,site,Jan,Feb~A,N,1,2~A,S,1,2 | item,onHand~A,4 | locationColumn=site | refused | stock with no place
            item,Jan,Feb~A,1,2~A,3,4 | item,onHand~A,4 | | A=fault A=fault | more than one row
            item,Jan,Feb~A,1,2 | x,y~A,4 | itemsColumns={"item":"A","stock.onHand":"B"} | A=stock:{onHand:4} |
            """)
    void theFileOfItemsIsJoined(String table, String items, String fields, String expected, String mention) {
        Sales.of(Sales.SHARED, Sales.bytes(table), Sales.bytes(items), fields)
                .expect(Sales::parameters, expected, mention);
    }
}
