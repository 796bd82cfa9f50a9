package sheet

import (
	"fmt"
	"strings"
	"testing"
)

// untidy holds files, the students in them, and the start or a part of a notice; none if it is empty.
var untidy = []struct{ name, file, want, notice string }{
	{"short row", "id,T,M\n1,33\n", "1=33|", ""},
	{"inch marks", "id,a,b\n1,3/4\",\"\n2,\"1 1/2,2\"x\n", "1=3/4\"|\"\n2=\"1 1/2|2\"x", ""},
	{"unclosed quote", "id,a,b\n1,\"33,66\n2,33,66\n", "1=\"33|66\n2=33|66", ""},
	{"quote closed by a later inch mark", "id,a,b\n1,\"33,66\n2,33,66\n3,33,3/4\"\n", "1=\"33|66\n2=33|66\n3=33|3/4\"", "2 A quote opens"},
	{"ditto marks in a column", "id,a,b\n1,\",66\n2,\",66\n", "1=\"|66\n2=\"|66", "2 A quote opens"},
	{"quote closed further left", "id,a,b\n1,33,\"66\n2,3/4\",5\n", "1=33|\"66\n2=3/4\"|5", "2 A quote opens"},
	{"stray zero", "id,a\n1,3\x003\n2,33\n", "1=3\ufffd3\n2=33", ""},
	{"code fence", "```\nname,a\nStudent A,33\n```\n", "Student A=33", "4 Left out"},
	{"moved responses", "Response 2,Response 1,Surname\n66,33,A\n", "A=33|66", ""},
	{"quoted lines", "id,a,b\n1,\"33\r\nsee, then, \"\"photo\"\"\",66\n", "1=33\nsee, then, \"photo\"|66", ""},
	{"quoted decimal comma", "id,a,b\n1, \"1,5\" ,2\n", "1=1,5|2", ""},
	{"bare decimal comma", "id,a\n1,1,5\n2,3\n", "1=(columns unclear) “1” | “5”\n2=3", "2 The row has more cells"},
	{"bare decimal comma before a blank", "id,a,b\n1,1,5,\n", "1=(columns unclear) “1” | “5” | “”|(columns unclear) “1” | “5” | “”", "2 The row has more cells"},
	{"a comma ends every row", "id,a,b\n1,1,5,\n2,3,4,\n", "1=1|5\n2=3|4", ""},
	{"note at the side", "id;a\n1;1,5;late\n", "1=1,5", "2 Column C has no header"},
	{"repeated header", "id,a\n1,2\nID,A\n3,4\n", "1=2\n3=4", "3 Left out: it repeats the header"},
	{"points possible", "Student,ID,SIS User ID,d\n  Points Possible,,,1\nStudent A,70,0429,20\n", "0429=20", "2 Left out"},
	{"average", "Name,d\nMax,20\nAverage,20\n", "Max=20", "3 Left out"},
	{"title in two cells", "Name:,Homework 3\nid,a,b\n1,2,3\n", "1=2|3", "1 Left out: it stands above"},
	{"no id", "id,d\n,20\n1,21\n", "row 2=20\n1=21", "2 The row has no id"},
	{"unknown id header", "Codename,d\nred,20\n", "red=20", "1 No header says"},
	{"id kept as text", "id,d\n=\"0429\",20\n'0430,21\n", "0429=20\n0430=21", ""},
	{"duplicates", "id,d\n1,20\n1,21\n", "1=20\n1 (row 3)=21", "2 “1” has several rows"},
	{"exact duplicates", "id,d\n1,20\n1,20\n", "1=20", "3 Left out: it repeats row 2"},
	{"a classmate's number", "id,email,attempt,d\n1,a@example.edu,1,20\n1,b@example.edu,2,21\n", "1=20\n1 (row 3)=21", "3 An earlier row"},
	{"number given once", "id,email,attempt,d\n1,a@example.edu,1,20\n,A@example.edu,2,21\n", "1=21", "2 Left out: an earlier"},
	{"attempt 10", "id,attempt,d\n1,10,20\n1,9,21\n", "1=20", "3 Left out: an earlier"},
	{"day first", "id,timestamp,d\n1,3/4/2026,20\n1,4/3/2026,21\n2,13/4/2026,9\n", "1=20\n2=9", "3 Left out: an earlier"},
	{"month first", "id,timestamp,d\n1,3/4/2026,20\n1,4/3/2026,21\n2,4/13/2026,9\n", "1=21\n2=9", "2 Left out: an earlier"},
	{"either first", "id,timestamp,d\n1,3/4/2026,20\n1,4/3/2026,21\n", "1=20\n1 (row 3)=21", "the day or the month first"},
	{"either first, to no effect", "id,timestamp,d\n1,3/4/2026 12:30 PM,20\n1,3/4/2026 12:45 AM,21\n", "1=20", "3 Left out: an earlier"},
	{"offsets", "id,submitted,d\n1,2026-03-04T10:00:00-05:00,20\n1,2026-03-04T11:00:00Z,21\n", "1=20", "3 Left out: an earlier"},
	{"month names", "id;completed;d\n1;1. März 2026 9:00;20\n1;Feb 28, 2026 10:00;21\n", "1=20", "3 Left out: an earlier"},
	{"unreadable time", "id,timestamp,d\n1,today,20\n1,3/4/2026,21\n", "1=20\n1 (row 3)=21", "cannot read the time “today”"},
	{"only unfinished", "id,status,d\n1,In progress,20\n", "1=20", "2 “1” did not finish"},
	{"long with attempts and inputs", "id,kb,question,answer,unit,attempt\n1,1.5,n_S,5,rpm,2\n1,,N_S,20,,1\n1,,n_S,6,,1\n", "1=1.5|5 rpm|20", "4 Left out: an earlier"},
	{"long with two answers", "id,question,answer\n1,d,5\n1,d,6\n", "1=(several answers) “5” | “6”", "3 “1” has several answers"},
	{"HTML", "id,a,b\n1,<p>6.6x10<sup>4</sup>&nbsp;Nmm</p>,d < 20\n", "1=6.6x10^4\u00a0Nmm|d < 20", ""},
}

func TestUntidyFiles(t *testing.T) {
	t.Parallel()
	for _, c := range untidy {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			s := read(t, []byte(c.file))
			equal(t, c.want, brief(s))
			if told := fmt.Sprint(s.Notices); !strings.Contains(told, c.notice) || c.notice == "" && len(s.Notices) > 0 {
				t.Errorf("notices are %s, want %q", told, c.notice)
			}
		})
	}
}

func TestRowOfUnits(t *testing.T) {
	t.Parallel()
	s := read(t, []byte("id,T,n,d (mm)\n,[kN·m],-,mm\n1,0.033,2,20\n"))
	equal(t, []string{"T (kN·m)", "n", "d (mm)"}, s.Columns)
	equal(t, "1=0.033|2|20", brief(s))
}
