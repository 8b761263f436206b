package io.skipfree.formats.sales;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row has a table, its form fields, what it means, and what must be said of it. */
class SalesColumnsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            sku,date,Net quantity,Sales~A,2024-01-15,3,120~A,2024-02-15,4,160 | period=month | A=[3,4] | "Sales"
            sku,date,Sales Amount,Units Sold,Unit Price~A,2024-01-15,120,3,40~A,2024-02-15,160,4,40 | period=month | A=[3,4] | *
            sku,date,Sales (EUR),Sales (units)~A,2024-01-15,120,3~A,2024-02-15,160,4 | period=month | A=[3,4] | *
            sku,date,Sales $,Cases~A,2024-01-15,120,3~A,2024-02-15,160,4 | period=month | A=[3,4] | *
            sku,date,Value,Volume~A,2024-01-15,120,3~A,2024-02-15,160,4 | period=month | A=[3,4] | *
            sku,date,Sales,Cartons~A,2024-01-15,120,3~A,2024-02-15,160,4 | period=month | A=[120,160] | quantityColumn=Cartons
            sku,date,Sales~A,2024-01-15,119.97~A,2024-02-15,159.96 | period=month | A=[119.97,159.96] | may be money
            sku,date,Revenue~A,2024-01-15,120~A,2024-02-15,160 | period=month | A=[120,160] | may be money
            sku,date,Amount~A,2024-01-15,$120~A,2024-02-15,$160 | period=month | refused | not in money
            sku,date,Qty on hand,Qty sold~A,2024-01-15,50,3~A,2024-02-15,46,4 | period=month | A=[3,4] | "Qty on hand"
            sku,date,Qty ordered,Qty shipped~A,2024-01-15,5,3~A,2024-02-15,4,4 | period=month | refused | quantityColumn
            sku,date,Qty in,Qty out~A,2024-01-15,50,3~A,2024-02-15,0,4 | period=month | refused | quantityColumn
            id,date,Customer,qty~71,2024-01-15,X,3~71,2024-02-15,Y,4 | period=month | 71=[3,4] | "Customer"
            id,date,product name,qty~1,2024-01-15,Bolt,3~2,2024-02-15,Bolt,4 | period=month | Bolt=[3,4] | "id"
            ID,Date,Description,Qty~9001,2024-01-15,Bolt,3~9002,2024-02-15,Bolt,4 | period=month | Bolt=[3,4] | "ID"
            ID,Date,Description,Qty~71,2024-01-15,Bolt,3~71,2024-02-15,Bolt,4 | period=month | 71=[3,4] | "Description"
            ID,Date,Thing,Customer,Qty~1,2024-01-15,Bolt,X,3~2,2024-02-15,Bolt,Y,4 | period=month | refused | itemColumn
            ,sku,date,qty~0,A,2024-01-15,3~1,A,2024-02-15,4 | period=month | A=[3,4] | *
            Order ID,Customer ID,Product ID,Order Date,Ship Date,Quantity~7,C1,A,2024-01-15,2024-02-01,3 | period=month | refused | dateColumn
            Order ID,Customer Name,Item Description,Order Date,Quantity~7,X,A,2024-01-15,3~8,Y,A,2024-02-15,4 | period=month | A=[3,4] | *
            No,Part,Jan-24,Feb-24~1,Bolt,1,2~2,Nut,3,4 | | Bolt=[1,2] Nut=[3,4] | "No"
            id,Description,Jan-24,Feb-24~1,Bolt,1,2~2,Nut,3,4 | | 1=[1,2] 2=[3,4] | "Description"
            #,Description,Jan-24,Feb-24~1,Bolt,1,2~2,Nut,3,4 | | Bolt=[1,2] Nut=[3,4] | *
            item,Jan-24 Qty,Jan-24 Value,Feb-24 Qty,Feb-24 Value~A,1,40,2,80 | | A=[1,2] | "Jan-24 Value"
            item,Jan-24,,Feb-24,~,Qty,Value,Qty,Value~A,1,40,2,80 | | A=[1,2] | Value
            item,Jan-24,Feb-24~A,$40,$80 | | refused | in money
            item,Measure,Jan-24,Feb-24~A,Units,1,2~A,Revenue,40,80 | | A=[1,2] A=[40,80] | where=Measure=Units
            item,Measure,Jan-24,Feb-24~A,Units,1,2~A,Revenue,40,80 | where=Measure=Units | A=[1,2] | *
            sku,date,qty,price~A,2024-01,3E+00,12.5~A,2024-02,4.05E+01,12.5 | period=month | A=[3,40.5] | "price"
            sku,date,qty,price~A,2024-01,3 pcs,12.5~A,2024-02,4 pcs,12.5 | period=month | A=fault | "3 pcs" under "qty"
            date,qty,price~2024-01,3,12.5~2024-02,4,12.5 | period=month | refused | itemColumn
            sku,date,qty~A 1,2024-01,3~A\u00A01,2024-02,4 | period=month | A 1=[3,4] |
            month,A,B~2024-01,1,2~2024-02,3,4 | | refused | *
            x~y~1,7,a,1,2,3~2,7,b,4,5,6 | firstRow=3&columns={"item":"C","history":"D:F"} | a=[1,2,3] b=[4,5,6] | *
            code,from,to~A,1,2 | columns={"item":"code","history":"from:to"} | A=[1,2] |
            item,Jan,Feb~A,1,2 | columns={"histroy":"B:C"} | refused | Did you mean "history"?
            item,Jan,Feb~A,1,2 | columns={"history":"B:F"} | refused | from A to C
            item,Jan,Feb~A,1,2 | columns={"item":"A","history":"A:C"} | refused | two roles
            """)
    void theRightColumnWins(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::histories, expected, mention);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            sku,date,qty,price~A,15.01.2024,950,"12,50"~A,15.02.2024,1.000,"12,50" | period=month | A=[950,1000] | as thousands
            sku,date,qty,price~A,2024-01-15,950,12.50~A,2024-02-15,"1,000",12.50 | period=month | A=[950,1000] | as thousands
            sku,date,qty~A,2024-01-15,950~A,2024-02-15,1.000 | period=month | refused | may be 1 or 1000
            sku,date,qty~A,2024-01-15,950~A,2024-02-15,1.000 | period=month&decimal=comma | A=[950,1000] |
            sku,date,qty~A,2024-01-15,950.000~A,2024-02-15,1200.000 | period=month | A=[950,1200] |
            sku,date,qty~A,2024-01-15,0.125~A,2024-02-15,1.250 | period=month | A=[0.125,1.25] |
            item;Jan;Feb;Mar~A;1 200;1'300;1.234.567 | | A=[1200,1300,1234567] |
            item;Jan;Feb~A;1.234,5;2.000 | | A=[1234.5,2000] | as thousands
            item,Jan,Feb~A,"12,34,567","1,200" | | A=[1234567,1200] | as thousands
            item,Jan,Feb~A,1,200,3 | | A=fault | more cells
            sku,date,qty~A,2024-01-15,9~A,2024-01-15,(2)~A,2024-02-15,30~A,2024-02-15,3- | period=month | A=[7,27] | returns
            item,Jan,Feb~A,(2),30 | | A=[0,30] | counts as 0
            item,Jan,Feb~A,5%,3~B,1,2 | | A=fault B=[1,2] | number of units
            item,Jan,Feb~A,#DIV/0!,3~B,1,2 | | A=fault B=[1,2] | #DIV/0!
            sku,date,Qty (thousands)~A,2024-01-15,1.5~A,2024-02-15,2 | period=month | A=[1500,2000] | multiplied by 1000
            sku,date,Qty in thousands~A,2024-01-15,1.5~A,2024-02-15,2 | period=month | A=[1500,2000] | multiplied by 1000
            sku,date,Units ('000)~A,2024-01-15,1.5~A,2024-02-15,2 | period=month | A=[1500,2000] | multiplied by 1000
            sku,date,Qty (kg)~A,2024-01-15,1.5~A,2024-02-15,2 | period=month | A=[1.5,2] | "kg"
            """)
    void marksAndSigns(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::histories, expected, mention);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            sku,warehouse,date,qty~A,North,2024-01,3~A,South,2024-01,4~A,Total,2024-01,7 | period=month | A=[7] | "Total" on line 4
            sku,site,date,qty~A,North,2024-01,3~A,South,2024-01,4~A,All sites,2024-01,7 | period=month | A=[7] | "All sites"
            sku,site,date,qty~A,North,2024-01,3~A,South,2024-01,4~A,,2024-01,7~A,North,2024-02,1~A,South,2024-02,1~A,,2024-02,2 | period=month | A=[7,2] | totals
            sku,site,date,qty~A,North,2024-01,3~A,South,2024-01,4~A,UK,2024-01,7~A,North,2024-02,1~A,South,2024-02,1~A,UK,2024-02,2~A,North,2024-03,1~A,South,2024-03,3~A,UK,2024-03,4 | period=month | A=[7,2,4] | "UK"
            sku,site,date,qty~A,North,2024-01,3~A,South,2024-01,3~A,North,2024-02,1~A,South,2024-02,1 | period=month | A=[6,2] | locationColumn=site
            sku,channel,date,qty~A,Web,2024-01,3~A,Shop,2024-01,4~A,Total,2024-01,7 | period=month | A=[7] | totals
            sku,channel,date,qty~A,Web,2024-01,3~A,Shop,2024-01,4~A,All channels,2024-01,7 | period=month | A=[7] | totals
            sku,site,date,qty~A,North,2024-01,3~A,South,2024-01,4~A,Total,2024-01,7 | period=month&locationColumn=site | A @ North=[3] A @ South=[4] | totals
            item,site,Jan,Feb~A,North,1,2~A,South,3,4~A Total,,4,6~Grand Total,,4,6 | locationColumn=site | A @ North=[1,2] A @ South=[3,4] | "A Total"
            item,site,Jan,Feb~A,North,1,2~,South,3,4~B,North,5,6 | locationColumn=site | refused | no item
            item,Jan,Feb~Bolt,1,2~Nut,3,1~Total Fasteners,4,3~Pipe,2,2~Total Plumbing,2,2~TOTAL:,6,5 | | Bolt=[1,2] Nut=[3,1] Pipe=[2,2] | "Total Fasteners"
            item,Jan,Feb~Fasteners total,4,3~Bolt,1,2~Nut,3,1 | | Bolt=[1,2] Nut=[3,1] | "Fasteners total"
            item,Jan,Feb~Bolt,1,2~Nut,3,1~All items,4,3 | | Bolt=[1,2] Nut=[3,1] | "All items"
            item,Jan,Feb~Bolt,1,2~Nut,3,1~,4,3 | | Bolt=[1,2] Nut=[3,1] | no item
            group,item,Jan,Feb~Fasteners,Bolt,1,2~Fasteners,Nut,3,1~Fasteners Total,,4,3 | | Bolt=[1,2] Nut=[3,1] | *
            item,Jan,Feb~Bolt,1,2~Colgate Total,3,1 | | Bolt=[1,2] Colgate Total=[3,1] | may be totals
            item,1,2,3,4,5,6~Fasteners,3,5,7,9,11,13~Bolt,1,2,3,4,5,6~Nut,2,3,4,5,6,7 | | Bolt=[1,2,3,4,5,6] Nut=[2,3,4,5,6,7] | "Fasteners"
            item,1,2,3,4,5,6~A,1,1,1,1,1,1~B,1,1,1,1,1,1~C,2,2,2,2,2,2 | | A=[1,1,1,1,1,1] B=[1,1,1,1,1,1] C=[2,2,2,2,2,2] |
            Artikel;Jan;Feb~A;1;2~B;3;1~Gesamtergebnis;4;3 | | A=[1,2] B=[3,1] | Gesamtergebnis
            sku,date,qty~A,2024-01,1~B,2024-01,2~Total Fasteners,2024-01,3 | period=month | A=[1] B=[2] | Total Fasteners
            sku,date,qty~A,2024-01,1~A,2024-02,2~A,2024 Total,3 | period=month | A=[1,2] | totals
            sku,date,qty~A,2024-01,1~A,2024-02,2~A,2024-03,3~A,Q1 2024,6 | period=month | A=[1,2,3] | totals
            sku,date,qty~A,2024-01,1~A,2024-02,2~A,YTD,3 | period=month | A=[1,2] | totals
            sku,year,month,qty~A,2024,1,1~A,2024,2,2~A,2024,Total,3 | period=month | A=[1,2] | totals
            item,Jan-24,Feb-24,Mar-24,Q1-24,Apr-24,YTD,Average,2024~A,1,2,3,6,4,10,2.5,10 | | A=[1,2,3,4] | "Q1-24"
            item,Jan,Feb,Mar,Qtr1 Total,Apr~A,1,2,3,6,4 | | A=[1,2,3,4] | Qtr1
            item,W1,W2,W3,W4,Jan,W5~A,1,2,3,4,10,5 | | A=[1,2,3,4,5] | "Jan"
            """)
    void totalsAreLeftOut(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::histories, expected, mention);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', quoteCharacter = '`', textBlock = """
            sku,warehouse,date,qty~A,N,2024-01,3~A,S,2024-01,4~A,N,2024-02,1 | period=month | A=[7,1] | locationColumn=warehouse
            sku,warehouse,date,qty~A,N,2024-01,3~A,S,2024-01,4~A,N,2024-02,1 | period=month&locationColumn=warehouse | A @ N=[3,1] A @ S=[4,0] |
            sku,Storage Location,date,qty~A,N,2024-01,3~A,S,2024-01,4 | period=month | A=[7] | locationColumn=Storage Location
            sku,store_nbr,date,qty~A,1,2024-01,3~A,2,2024-01,4 | period=month | A=[7] | locationColumn=store_nbr
            item,Plant,Jan,Feb~A,N,1,2~A,S,3,4 | | A=[1,2] A=[3,4] | locationColumn=Plant
            sku,site,date,qty~A,N,2024-01,3~A,S,2024-01,4~A,E,2024-01,9 | period=month&where=site=N&where=site=S | A=[7] | *
            sku,site,date,qty~A,North,2024-01,3 | period=month&where=site=Nort | refused | Did you mean "North"?
            sku,date,type,qty~A,2024-01,Receipt,60~A,2024-01,Sale,-15~A,2024-02,Sale,-10 | period=month | A=[45,0] | sign=negative and where=type=Sale
            sku,date,type,qty~A,2024-01,Receipt,60~A,2024-01,Sale,-15~A,2024-02,Sale,-10 | period=month&sign=negative | A=[15,10] | receipts
            sku,date,type,qty~A,2024-01,Receipt,900~A,2024-01,Sale,-15~A,2024-02,Sale,-10 | period=month | A=[885,0] | sign=negative and where=type=Sale
            sku,date,type,qty~A,2024-01,Transfer,-60~A,2024-01,Sale,-15~A,2024-02,Sale,-10 | period=month&sign=negative | A=[75,10] | where=type=Sale
            sku,date,type,qty~A,2024-01,Transfer,-60~A,2024-01,Sale,-15~A,2024-02,Sale,-10 | period=month&sign=negative&where=type=sale | A=[15,10] | *
            sku,date,Reason,qty~A,2024-01,Goods receipt,60~A,2024-01,Issue,15 | period=month | A=[75] | where=Reason=Issue
            Material,Posting Date,Movement Type,Quantity~A,2024-01,101,60~A,2024-01,601,15 | period=month | A=[75] | where=Movement Type=
            sku,date,qty~A,2024-01,900~A,2024-01,-15~A,2024-02,-10~A,2024-03,-10 | period=month | A=[885,0,0] | sign=negative
            sku,date,qty~A,2024-01,15~A,2024-02,10 | period=month&sign=negative | refused | no quantity is negative
            """)
    void placesAndLedgers(String table, String fields, String expected, String mention) {
        Sales.of(table, fields).expect(Sales::histories, expected, mention);
    }
}
