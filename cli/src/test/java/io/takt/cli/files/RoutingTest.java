package io.takt.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Work Order,Sequence,Workstation,p,d\\nW,0020,Weld,4,8\\nW,0010,Saw,5,8 | W-0020 @Weld:4 d8 w1 <W-0010; W-0010 @Saw:5
            Order,Op,machine,p,d,w\\nW,1,Saw,4,8,3\\n,2,Mill,5,,                 | W-1 @Saw:4; W-2 @Mill:5 d8 w3 <W-1
            Auftrag,Vorgang,machine,p\\n7,O2,A,1\\n7,O10,B,2\\n7,O2,C,3          | 7-O2 @A:1; 7-O10 @B:2 c1 <7-O2,7-O2 (2); 7-O2 (2) @C:3
            Order,Step,machine,p,d\\nW,1,A,1,9\\nW,1,B,2,9\\nW,0,C,3,9           | W-1 @A:1 <W-0; W-1 (2) @B:2 <W-0; W-0 @C:3; end of W @(none):0 d9 w1 <W-1,W-1 (2)
            job_id,task_id,machine,p\\n0,0,A,1\\n0,1,B,2\\n1,0,B,3               | 0-0 @A:1; 0-1 @B:2 c1 <0-0; 1-0 @B:3 c1
            ID,Work Order,Sequence Id,machine,p\\nJ2,W,2,A,1\\nJ1,W,1,B,2        | J2 @A:1 c1 <J1; J1 @B:2
            Manufacturing Order,Work Order,Work Center,p\\nM,Cut,A,1\\nM,Weld,B,2 | M-Cut @A:1; M-Weld @B:2 c1 <M-Cut
            Job,machine,p\\nJ,A,1\\nJ,B,2\\nK,B,3\\nK,A,4                        | J-1 @A:1; J-2 @B:2 c1 <J-1; K-1 @B:3; K-2 @A:4 c1 <K-1
            id,machine,p\\nJ,A,1\\nJ,B,2\\nK,B,3\\nK,A,4                         | J @A:1 c1; K @A:4 c1; J @B:2 c1; K @B:3 c1
            Job,Order,machine,p\\nJ,2,A,1\\nJ,1,B,2\\nK,1,B,3                    | J-2 @A:1 c1 <J-1; J-1 @B:2; K-1 @B:3 c1
            Order,Process,machine,p\\nW,Cut,A,1\\nW,Weld,B,2                     | W-Cut @A:1; W-Weld @B:2 c1 <W-Cut
            Order,Step,Operation,machine,p\\nW,1,Cut,A,1\\nW,1,Cut,B,2\\nW,2,Fit,C,3 | W-1 @A:1,B:2; W-2 @C:3 c1 <W-1
            Orden,Operación,Máquina,Tiempo de proceso\\nW,1,A,1\\nW,2,B,2        | W-1 @A:1; W-2 @B:2 c1 <W-1
            Order,Sequence,p\\nA,2,4\\nB,1,3                                     | A p4 c1; B p3 c1
            Job,Op,Eligible machine,p\\nJ,1,A,1\\nJ,1,B,2\\nJ,2,A,3              | J-1 @A:1,B:2; J-2 @A:3 c1 <J-1
            id,p,Predecessors\\n6,1,\\n7,2,-\\n8,3,"6,7"                         | 6 p1; 7 p2; 8 p3 c1 <6,7
            ID,Name,p,Predecessors\\n1,Cut,1,\\n2,Fit,2,1FS+0 days\\n3,Go,3,Fit  | 1 p1; 2 p2 <1; 3 p3 c1 <2
            id,p,Successors\\nA,1,B C\\nB,2,\\nC,3,                              | A p1; B p2 c1 <A; C p3 c1 <A
            id,Order,p,d,after\\na,W,1,9,\\nb,W,2,9,a                            | a p1; b p2 d9 w1 <a
            id,p,after,Status\\nA,1,,Done\\nB,2,A,Open                           | B p2 c1
            id,Resource,p,after\\nA,Saw,1,\\nM,,0,A                              | A @Saw:1; M @(none):0 c1 <A
            {'jobs':[{'id':'J','due':9,'operations':[{'machine':'A','p':1},{'machine':'B','p':2}]}]} | J-1 @A:1; J-2 @B:2 d9 w1 <J-1
            {'jobs':[{'ops':[{'options':[{'machine':'A','p':1},{'machine':'B','p':2}]},{'on':{'A':3}}]}]} | 1-1 @A:1,B:2; 1-2 @A:3 c1 <1-1
            """, quoteCharacter = '`')
    void linksTheStepsOfEachOrder(String text, String steps) {
        assertThat(Reading.of(text).steps()).isEqualTo(steps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id,p,after\\nA,1,Z                               | row 2, column after: job A is after Z, but no job has that id
            id,p,after\\nA,1,B\\nB,1,A                       | circle
            id,p,Predecessors\\n1,1,\\n2,1,1SS               | "1SS" cannot be honoured
            id,p,Predecessors\\n1,1,\\n2,1,1FS+2 days        | no lag or overlap
            Order,machine,p\\nW,A,1\\nW,B,2                  | --column Order=order
            Job,Order,Sequence,p\\na,W,1,1\\nb,V,2,1\\nc,W,3,1 | --column Sequence=step
            Part no,Name,Step,p\\nx,a,1,1\\nx,b,2,1\\ny,c,1,1 | --column 'Part no=order'
            Job,machine,p\\nJ,A,1\\nJ,B,2\\nK,A,3\\nK,B,4    | --column machine=on
            id,Order,machine,p\\n1,J,A,1\\n2,J,B,2\\n3,K,A,3\\n4,K,B,4 | --column Order=order
            id,Product,Operation type,machine,p\\na,x,Cut,A,1\\nb,x,Fit,B,2\\nc,y,Cut,A,3 | --column Product=order
            Job,Pos,machine,p\\nJ,2,A,1\\nJ,1,B,2\\nK,1,B,3 | --column Pos=step
            Job,Process,p\\nJ,Cut,1\\nJ,Fit,2                | --column Job=order --column Process=machine
            Job,Step,Department,p\\nJ,1,Cut,1\\nJ,2,Fit,2\\nK,1,Cut,2 | --column Department=machine
            Job,Route,p\\nJ,A>B,1                            | lists a route
            Order,Step,p,Queue hrs\\nW,1,1,5\\nW,2,1,5       | waiting between steps
            Order,Step,p,Move time\\nW,1,1,5\\nW,2,1,5       | waiting between steps
            Order,Step,p\\nW,1,1\\nW,2,1\\nW,,1              | row 4, column Step: is empty
            """)
    void refusesLinksThatAreNotClear(String text, String message) {
        assertThat(Reading.of(text).refusal()).contains(message);
    }

    @Test
    void saysSoWhereTheIdsOfOperationsOverruleTheirOrder() {
        Reading reading = Reading.of("Order,Operation ID,machine,p\nW,7,A,1\nW,3,B,2");
        assertThat(reading.steps()).isEqualTo("7 @A:1 c1 <3; 3 @B:2");
        assertThat(reading.warnings)
                .singleElement()
                .asString()
                .contains("--column Order=order --column 'Operation ID=ignore'");
    }

    @Test
    void takesTheRowsAsStepsOrAsJobsWhenToldSo() {
        String text = "Order,machine,p\nW,A,1\nW,B,2";
        assertThat(Reading.of(text).mapping("Order=order").steps()).isEqualTo("W-1 @A:1; W-2 @B:2 c1 <W-1");
        assertThat(Reading.of(text).mapping("Order=id").steps()).isEqualTo("W @A:1 c1; W @B:2 c1");
    }
}
