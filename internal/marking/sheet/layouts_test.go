package sheet

import (
	"fmt"
	"strings"
	"testing"

	"mechbot/parsing"
)

func TestExports(t *testing.T) {
	t.Parallel()
	const byNumber = "1001=33|65.99|19.89\n1002=33|54.36|18.79\n1003=33||19.55"
	const byEmail = "s1001@example.edu=33|65.99|19.89\ns1002@example.edu=33|54.36|18.79\ns1003@example.edu=33||19.55"
	asked := strings.Join(questions, "|")
	for file, want := range map[string]struct{ layout, columns, class string }{
		"ms-forms-language.csv":       {msForms, asked, byEmail},
		"google-forms-language.csv":   {googleForms, asked, byEmail},
		"moodle-language.csv":         {moodle, "Respuesta 1|Respuesta 2|Respuesta 3", byEmail},
		"moodle-random-questions.csv": {moodle, asked, byEmail},
		"moodle-cloze.csv":            {moodle, "Response 1 part 1|Response 1 part 2|Response 1 part 3", byEmail[:strings.LastIndex(byEmail, "\n")]},
		"brightspace.csv":             {brightspace, asked, byNumber},
		"gradescope.csv":              {gradescope, "Question 1 Response|Question 2 Response|Question 3 Response", byNumber},
		"qualtrics.csv":               {qualtrics, asked, byNumber},
		"canvas-formula.csv":          {canvasQuiz, "kb|Shaft diameter d (mm)", "1001=1.5|19.89\n1002=2.0|21.73\n1003=2.0|19.89"},
		"shared-id.csv":               {googleForms, asked, "1001=33|65.99|19.89\n1001 (row 3)=33|54.36|18.79"},
		"unit-column.csv":             {plain, "Torque", "1001=33000 Nmm\n1002=33 kNm"},
	} {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			s := read(t, sample(file))
			equal(t, want.layout+", CSV in UTF-8", s.Layout)
			equal(t, want.columns, strings.Join(s.Columns, "|"))
			equal(t, want.class, brief(s))
		})
	}
}

const (
	moodleHead  = "Surname,First name,Email address,State,Started on,Completed,Time taken,Grade/10.00,"
	moodleAnn   = "Ash,Ann,a@x.edu,Finished,1 May 2026 9:00,1 May 2026 9:15,15 mins,-,"
	moodleBen   = "Birch,Ben,b@x.edu,Finished,1 May 2026 9:00,1 May 2026 9:15,15 mins,-,"
	canvasHead  = "name,id,sis_id,"
	d2lHead     = "Org Defined ID,Username,Attempt #,Q #,Q Type,Q Title,Q Text,Answer,Answer Match,Score,Out Of\n"
	earlier     = "2026-02-16 08:00:00,2026-02-16 08:10:00,"
	later       = "2026-02-16 10:00:00,2026-02-16 10:10:00,"
	unknownHead = "Kitambulisho,Wakati wa kuanza,Wakati wa kukamilisha,Barua pepe,Jina,"
)

// layouts holds files, their columns, their students, and a part of a notice that they must give.
var layouts = []struct{ name, file, columns, want, notice string }{
	{"Microsoft, no word known", unknownHead + "T\n7," + later + "a@x.edu,Ann,33\n9," + earlier + "a@x.edu,Ann,10\n", "T", "a@x.edu=33", "earlier attempt"},
	{"Microsoft, anonymous", unknownHead + "T\n1," + earlier + "bila jina,,33\n2," + later + "bila jina,,10\n", "T", "row 2=33\nrow 3=10", "no id"},
	{"Microsoft, typed id", unknownHead + "Namba ya mwanafunzi,T\n1," + earlier + "anonym,,0429,10\n2," + later + "anonym,,0429,33\n3," + later + "anonym,,0430,34\n", "T", "0429=33\n0430=34", "column F"},
	{"Microsoft quiz", unknownHead + "Jumla,Maoni,Torque,Alama - Torque,Maoni - Torque\n1," + later + "a@x.edu,Ann,0,,33,0,\n", "Torque", "a@x.edu=33", ""},
	{"Microsoft, times as serial days", unknownHead + "T\n1,46069.5,46069.6,a@x.edu,Ann,33\n2,46069.3,46069.4,a@x.edu,Ann,10\n", "T", "a@x.edu=33", ""},
	{"Microsoft, Japanese", "ID,開始時刻,完了時刻,メール,名前,学籍番号,T\n1," + later + "匿名,,B2201,33\n", "T", "B2201=33", ""},
	{"Google, anonymous", "Muhuri wa muda,Torque,Locks?\n16/02/2026 10:00:00,33000,Not self locking\n16/02/2026 10:01:00,16500,yes\n", "Torque|Locks?", "row 2=33000|Not self locking\nrow 3=16500|yes", ""},
	{"Google, typed name and id", "Muhuri,Jina lako,Namba yako,T\n16/02/2026 10:00,Ann Ash,1001,33\n16/02/2026 10:01,Ben Birch,1001,10\n16/02/2026 10:02,Cy Cedar,1003,9\n", "T", "1001=33\n1001 (row 3)=10\n1003=9", ""},
	{"Google, an input is no id", "Muhuri,Barua,Load,T\n16/02/2026 10:00,a@x.edu,1250,33\n16/02/2026 10:01,b@x.edu,1375,10\n", "Load|T", "a@x.edu=1250|33\nb@x.edu=1375|10", ""},
	{"Google quiz", "Muhuri,Barua,Alama,Torque,Torque [Alama],Torque [Maoni]\n16/02/2026 10:00,a@x.edu,0 / 1,33,0 / 1,\n", "Torque", "a@x.edu=33", ""},
	{"a running number", "序号,Name,T\n1,Ann,33\n2,Ben,10\n", "T", "Ann=33\nBen=10", ""},
	{"a running ID", "ID,Email,T\n1,a@x.edu,33\n2,b@x.edu,10\n", "T", "a@x.edu=33\nb@x.edu=10", ""},
	{"a running ID, moved", "T,Email,Id\n33,a@x.edu,2\n10,b@x.edu,1\n", "T", "a@x.edu=33\nb@x.edu=10", ""},
	{"an id asked last", "Muhuri,T,Namba\n1/2/2026 10:00,33,20260429\n1/2/2026 10:01,10,20260430\n", "T", "20260429=33\n20260430=10", "column C"},
	{"an id asked in a sentence", "Email,T,Please give us your student number\na@x.edu,33,0429\n", "T", "0429=33", "column C"},
	{"a whole answer is no id", "Timestamp,Driven speed\n1/2/2026 10:00,1450\n1/2/2026 10:01,1455\n", "Driven speed", "row 2=1450\nrow 3=1455", ""},
	{"first names only", "Muhuri,Jina,T\n1/2/2026 10:00,Ann,1\n1/2/2026 10:01,Ben,2\n1/2/2026 10:02,Cy,3\n", "T", "Ann=1\nBen=2\nCy=3", ""},
	{"an id saved as a number", "id,T\n1001.0,33\n", "T", "1001=33", ""},
	{"numbered results are not Moodle's", "id,L/2,Stress 1,Strain 1\n1,2,3,4\n", "L/2|Stress 1|Strain 1", "1=2|3|4", ""},
	{"Gradescope, moved", "Email,Question 1.10 Response,Question 1.2 Response\na@x.edu,66,33\n", "Question 1.2 Response|Question 1.10 Response", "a@x.edu=33|66", ""},
	{"fractions spoilt into dates", "id,d\n1001,2026-03-04\n", "d", "1001=2026-03-04", ""},
	{"a resubmission", "Timestamp,Name,Student ID,T\n1/1/2026 9:00,Ann Ash,1001,10\n1/1/2026 9:05,\"ASH, ann\",1001,33\n", "T", "1001=33", "earlier attempt"},
	{"a resubmission by name", "Timestamp,Name,T\n1/1/2026 9:00,José Ash,10\n1/1/2026 9:05,ash jose,33\n", "T", "ash jose=33", "earlier attempt"},
	{"one id, long layout", "id,name,question,answer\n1,Ann,T,33\n1,Ben,T,10\n", "T", "1=33\n1 (row 3)=10", "also has the id"},

	{"Moodle, no word known", "Jina la ukoo,Jina la kwanza,Barua,Hali,Ilianza,Imekamilika,Muda,Alama/10.00,Jibu 1,Jibu 2\n" +
		"Ash,Ann,a@x.edu,Inaendelea,2 Mei 2026 9:00,-,-,-,10,-\nAsh,Ann,a@x.edu,Imekwisha,1 Mei 2026 9:00,1 Mei 2026 9:15,dakika 15,-,33,-\n", "Jibu 1|Jibu 2", "a@x.edu=33|", "unfinished"},
	{"Moodle, shuffled, no word known", "Aaaa,Bbbb,Cccc,Dddd,Eeee,Ffff,Gggg,Hhhh/10,1. swali,1. jibu,2. swali,2. jibu\n" + moodleAnn + "Torque,33,Moment,66\n" + moodleBen + "Moment,54,Torque,30\n", "Torque|Moment", "a@x.edu=33|66\nb@x.edu=30|54", "different orders"},
	{"Moodle, right answers", moodleHead + "Jibu 1,Jibu sahihi 1\n" + moodleAnn + "33 Nm,34\n", "Jibu 1", "a@x.edu=33 Nm", ""},
	{"Moodle, numbers drawn", moodleHead + "Question 1,Response 1\n" + moodleAnn + "Torque at 5 kW,33\n" + moodleBen + "Torque at 6.5 kW,40\n", "Response 1: Torque at 5 kW", "a@x.edu=33\nb@x.edu=40", "numbers in a question's text differ"},
	{"Moodle, alike but for a number", moodleHead + "Frage 1,Antwort 1,Frage 2,Antwort 2\n" + moodleAnn + "Bolt 1,5,Bolt 2,6\n" + moodleBen + "Bolt 2,8,Bolt 1,7\n", "Bolt 1|Bolt 2", "a@x.edu=5|6\nb@x.edu=7|8", ""},
	{"Cloze in French", moodleHead + "Réponse 1,Réponse 2\n" + moodleAnn + "\"partie 1 : ; partie 2 : 1,5; 2\",7\n" + moodleBen + "-,8\n", "Réponse 1 part 1|Réponse 1 part 2|Réponse 2", "a@x.edu=|1,5; 2|7\nb@x.edu=||8", ""},
	{"Cloze in Chinese", moodleHead + "答案 1\n" + moodleAnn + "部件1: 33; 部件2: 66\n", "答案 1 part 1|答案 1 part 2", "a@x.edu=33|66", ""},
	{"a student's own labels", "id,Answers\n1,Tension 1: 300; Tension 2: 100\n", "Answers", "1=Tension 1: 300; Tension 2: 100", ""},

	{"several variables", canvasHead + "9: d,1.0\nA,70,1001,\"kb=>1.5,kt=>1.0,19\\,89\",0\nB,71,1002,\"kb=>2.0,kt=>1.2,\",0\n", "kb|kt|d", "1001=1.5|1.0|19,89\n1002=2.0|1.2|", "own “kt”"},
	{"a variable drawn twice", canvasHead + "8: M,1.0,9: d,1.0\nA,70,1001,\"kb=>1.5,66\",0,\"kb=>2.0,21\",0\n", "kb|M|d", "1001=1.5|66|(other inputs) “kb=>2.0,21”", "other values"},
	{"Canvas in Spanish", "nombre,id,sis_id,enviado,9: d,1.0\nA,70,1001,2026-02-16 10:05:00 UTC,20,0\nA,70,1001,2026-02-16 09:05:00 UTC,10,0\n", "d", "1001=20", "earlier attempt"},
	{"namesakes", "Matrícula,Apellidos,Nombre,Date,T\n1,Ash,Ann,1/1/2026,33\n1,Birch,Ann,2/1/2026,10\n", "T", "1=33\n1 (row 3)=10", "also has the id"},
	{"a matching question", canvasHead + "9: q,1.0\nA,70,1001,\"a=>1,b=>2\",0\n", "q", "1001=a=>1,b=>2", ""},

	{"Brightspace, attempts", d2lHead + "1,#a,2,1,WR,,T,<p>33</p>,,0,1\n1,#a,1,1,WR,,T,10,,0,1\n1,#a,1,2,WR,,M,10,,0,1\n", "T|M", "1=33|", "earlier attempt"},
	{"Brightspace, short answers", d2lHead + "1,a,1,1,SA,T,,33,34,0,1\n2,b,1,1,SA,T,,33,35,0,1\n3,c,1,1,SA,T,,33,,0,1\n", "T", "1=34\n2=35\n3=", ""},
	{"Brightspace, choices", d2lHead + "1,a,1,1,MC,,Locks?,Yes,UnChecked,0,1\n1,a,1,1,MC,,Locks?,No,Checked,0,1\n1,a,1,1,MC,,Locks?,Maybe,UnChecked,0,1\n", "Locks?", "1=No", ""},
	{"Qualtrics without ImportIds", "EndDate,Finished,ResponseId,Q1,Q2\nEnd Date,Finished,Response ID,Student ID,T\n2026-02-16 10:00,True,R_1,1001,33\n2026-02-16 11:00,False,R_2,1001,10\n", "T", "1001=33", "unfinished"},

	{"a unit after each answer", "id,T,Einheit,d,Einheit\n1,33,Nm,2,cm\n2,33 N·m,Nm,,mm\n3,33 kNm,Nm,20,\n", "T|d", "1=33 Nm|2 cm\n2=33 N·m|\n3=(answer and unit) “33 kNm” | “Nm”|20", ""},
	{"units at the end", "id,Torque,d,Unit of torque,d_unit\n1,33,2,Nm,cm\n", "Torque|d", "1=33 Nm|2 cm", ""},
	{"units under an unknown word", "id,T,Kipimo\n1,33,kNm\n", "T", "1=33 kNm", ""},
	{"not units", "id,T,Unit load,units,d,Locks\n1,33,5,SI,20,N\n", "T|Unit load|units|d|Locks", "1=33|5|SI|20|N", ""},
}

func TestLayouts(t *testing.T) {
	t.Parallel()
	for _, c := range layouts {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			s := read(t, []byte(c.file))
			equal(t, c.columns, strings.Join(s.Columns, "|"))
			equal(t, c.want, brief(s))
			if told := fmt.Sprint(s.Notices); !strings.Contains(told, c.notice) {
				t.Errorf("notices are %s, want %q", told, c.notice)
			}
		})
	}
}

func TestTheLaterTimeCountsInAnyLanguage(t *testing.T) {
	t.Parallel()
	for _, times := range [][2]string{
		{"martes, 28 de abril de 2026, 10:05", "viernes, 1 de mayo de 2026, 09:00"},
		{"31 gennaio 2026 10:05", "1 giugno 2026 09:00"},
		{"30 de setembro de 2026 10:05", "1 de outubro de 2026 09:00"},
		{"31 марта 2026 10:05", "1 мая 2026 09:00"},
		{"30 września 2026 10:05", "1 października 2026 09:00"},
		{"30. června 2026 10.05", "1. července 2026 09.00"},
		{"30. lokakuuta 2026, 10.05", "1. marraskuuta 2026, 09.00"},
		{"28 Şubat 2026 10:05", "1 Mart 2026 09:00"},
		{"2026. február 28., 10:05", "2026. március 1., 09:00"},
		{"28 tháng 2 2026, 10:05 AM", "1 tháng 3 2026, 9:00 AM"},
		{"2026年 02月 16日(月曜日) 09:05", "2026年 02月 16日(月曜日) 10:00"},
		{"2026年2月16日 9時05分", "2026年2月16日 10時00分"},
		{"2026/02/16 上午11:05:00", "2026/02/16 下午1:00:00"},
		{"2026/02/16 11:05:00 午前 GMT+9", "2026/02/16 1:00:00 午後 GMT+9"},
		{"2026. 2. 16 오전 11:05:00", "2026. 2. 16 오후 1:00:00"},
		{"16/02/2026 11:05:00 a. m.", "16/02/2026 1:00:00 p. m."},
		{"16.2.2026 klo 9.05.00", "16.2.2026 klo 10.00.00"},
		{"16 février 2026 9 h 05", "16 février 2026 10 h 00"},
	} {
		s := read(t, fmt.Appendf(nil, "Wakati\tBarua\tT\n%s\ta@x.edu\t33\n%s\ta@x.edu\t10\n", times[1], times[0]))
		if brief(s) != "a@x.edu=33" {
			t.Errorf("%q: %s %v", times, brief(s), s.Notices)
		}
	}
}

func TestOnlyTheWholeFileShowsItsDecimalMark(t *testing.T) {
	t.Parallel()
	for file, want := range map[string]parsing.DecimalMark{
		string(sample("excel-german.csv")):    parsing.DecimalComma,
		"id;a\n1;9,725\n2;9,725\n":            parsing.DecimalComma,
		string(sample("classmate-comma.csv")): parsing.UnknownMark,
		string(sample("classmate-point.csv")): parsing.UnknownMark,
		"id;a;b\n1;10;3\n2;1,65;9,7\n":        parsing.UnknownMark,
		"id;a\n1;9.725\n2;9,7\n3;9,7\n":       parsing.UnknownMark,
		"id,a\n1,\"9,7\"\n2,\"9,7\"\n":        parsing.UnknownMark,
	} {
		if got := read(t, []byte(file)).Decimal; got != want {
			t.Errorf("%q: got %v, want %v", file, got, want)
		}
	}
}
