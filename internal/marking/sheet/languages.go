package sheet

import (
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// anyOf makes a pattern of words as they are written, to match against folded text.
func anyOf(list string) string {
	var words []string
	for word := range strings.SplitSeq(list, ",") {
		words = append(words, fold(word))
	}
	return strings.Join(words, "|")
}

// Headers in other languages. What a column holds usually tells its role without them.
var (
	numberWords = anyOf(`número de estudiante, número de alumno, número de aluno, número de matrícula, número de ID, código de estudiante, código del estudiante,
		número de identificación, número de cuenta, número de control, legajo, carné, DNI, matricola, numero di matricola, codice identificativo, numéro d'identification,
		numéro de matricule, studienummer, opiskelijanumero, numer albumu, nr albumu, numer indeksu, nr indeksu, numer ID, öğrenci numarası, öğrenci no, Neptun kód,
		NIM, NPM, MSSV, mã số sinh viên, mã sinh viên, номер студента, номер зачётной книжки, номер студенческого билета, индивидуальный номер, αριθμός μητρώου,
		学号, 學號, 学籍番号, 学生番号, IDナンバ, 학번, الرقم الجامعي, رقم الطالب, شماره دانشجویی, תעודת זהות, รหัสนักศึกษา`)
	emailWords = anyOf(`endereço de e-mail, indirizzo email, posta elettronica, adresse de messagerie, e-mailadres, adres e-mail, e-post, e-postadress, e-posta, e-posta adresi,
		sähköposti, sähköpostiosoite, электронная почта, адрес электронной почты, メール, メールアドレス, 电子邮件, 电子邮件地址, 電子郵件, 電子郵件地址, 邮箱, 이메일, 이메일 주소`)
	fullNameWords = anyOf(`nome, nome completo, nome e cognome, nombre y apellido, nombre y apellidos, nombres y apellidos, nom et prénom, Vor- und Nachname, naam, namn, navn, nimi,
		imię i nazwisko, jméno, név, ad soyad, adı soyadı, nama, nama lengkap, họ và tên, имя, ФИО, ім'я, ονοματεπώνυμο, 姓名, 名前, 氏名, 名称, 이름, 성명, الاسم, שם`)
	firstNameWords = anyOf(`voornaam, imię, förnamn, fornavn, etunimi, křestní jméno, keresztnév, 名`)
	lastNameWords  = anyOf(`sobrenome, apelido, cognome, achternaam, nazwisko, efternamn, etternavn, efternavn, sukunimi, příjmení, vezetéknév, soyadı, фамилия, прізвище, 姓, 姓氏`)
	questionWords  = anyOf(`pregunta, questão, pergunta, domanda, vraag, pytanie, fråga, kysymys, otázka, kérdés, soru, вопрос, питання, 問題, 问题, 试题, 試題, 질문`)
	responseWords  = anyOf(`respuesta, resposta, réponse, risposta, antwoord, odpowiedź, svar, vastaus, odpověď, válasz, yanıt, cevap, ответ, відповідь, 解答, 回答, 答案, 응답`)
	unitWords      = anyOf(`unit, units, uom, Einheit, Einheiten, Maßeinheit, unité, unités, unidad, unidades, unidade, unità, eenheid, jednostka, jednotka, enhet, enhed, yksikkö,
		birim, birimi, mértékegység, satuan, единица, единицы, одиниця, μονάδα, 単位, 单位, 單位, 단위, الوحدة`)
	scoreWords = anyOf(`puntuación, puntuación total, total de puntos, comentarios del cuestionario, hora de la última modificación, pontuação, total de pontos, comentários do teste,
		hora da última modificação, total points, total des points, heure de la dernière modification, Gesamtpunktzahl, Quizfeedback, Zeitpunkt der letzten Änderung,
		punteggio, totale punti, ora ultima modifica, totaal aantal punten, tijd van laatste wijziging, puan, баллы, スコア, 合計点数, 最終変更時刻, 得分, 分数, 总分, 上次修改时间, 점수`)
)

var (
	unitWord = whole(`(?:` + unitWords + `)\d*|\p{Lo}+(?:単位|单位|單位)|\pL+einheit`)
	partWord = whole(anyOf(`part, parte, partie, Teil, deel, del, część, část, osa, rész, bölüm, часть, частина, 部分, 部件, パート`))
	timeUnit = regexp.MustCompile(`(?i)\d ?(?:min|se[ckg]|h\b|hour|hora|heure|stund|or[ae]|мин|сек|час|分|秒|분|초)`)

	mentionsNumber = regexp.MustCompile(`student(?:s|en)?(?:id|number|nummer)|matri[ck]|roll(?:no|number)|etudiant|estudiante|alumno|aluno|学号|學號|学籍|학번`)
	quantityWord   = regexp.MustCompile(`(?i)\b(?:find|calculate|compute|determine|torque|moment[eo]?|force|load|tension|stress|speed|power|diameter|length|rpm|kraft|drehzahl|fuerza|velocidad|vitesse)\b`)

	anonymous = regexp.MustCompile(`^(?:anon[iy]em|anon[iy]m|` + anyOf(`nimetön, névtelen, аноним, анонім, ανώνυμ, 匿名, 익명, مجهول`) + `)`)
	finished  = whole(anyOf(`finished, completed, submitted, beendet, finalizado, finalizada, terminé, terminée, completato, beëindigd, zakończone, завершено, 終了, 完成, 已完成`))
	// Where Moodle's word is none of these, its empty time of completion tells.
	unfinished = whole(anyOf(`in progress, never submitted, not submitted, overdue, abandoned, not yet started, missing, in Bearbeitung, nie abgegeben, en curso, nunca presentó,
		en cours, jamais remis, em progresso, em andamento, in corso, bezig, w toku, в процессе, 進行中, 进行中`))
)

// monthNames holds how each month's name starts, folded. Where two fit, the longer wins: "marraskuu" is not March.
var monthNames = func() map[string]int {
	names := map[string]int{}
	for i, list := range []string{
		`jan ene gen xan sty led tammi oca ian янв січ ιαν يناير ינואר`,
		`feb fev lut únor helmi şub фев лют φεβ فبراير פברואר`,
		`mar mrz mrt maa břez márc мар бер μαρ مارس מרץ`,
		`apr avr abr kwi dub huhti nis апр квіт απρ أبريل אפריל`,
		`may mai mag maj mei květ touko мая май трав μαι مايو מאי`,
		`jun juin giu cze červn červen kesä haz iun июн черв ιουν يونيو יוני`,
		`jul juil lug lip červenc červenec heinä tem iul июл лип ιουλ يوليو יולי`,
		`aug aoû ago agu sie srp elo ağu авг серп αυγ أغسطس אוגוסט`,
		`sep set szep wrz září syys eyl сен вер σεπ سبتمبر ספטמבר`,
		`oct okt ott out paź říj loka eki окт жовт οκτ أكتوبر אוקטובר`,
		`nov lis marras kas noi ноя лист νοε نوفمبر נובמבר`,
		`dec dez dic des gru pros joulu ara дек груд δεκ ديسمبر דצמבר`,
	} {
		for name := range strings.FieldsSeq(list) {
			names[fold(name)] = i + 1
		}
	}
	return names
}()

// monthOf returns the month that a word names, or 0.
func monthOf(word string) int {
	for word = fold(word); word != ""; word = word[:len(word)-1] {
		if month := monthNames[word]; month > 0 {
			return month
		}
	}
	return 0
}

var (
	spelledClock = regexp.MustCompile(`(\d{1,2}) ?[時时시点h] ?(\d{1,2})(?: ?[分분](?: ?(\d{1,2}) ?[秒초])?)?`)
	dottedClock  = regexp.MustCompile(`(\d{4},?(?: klo| kl\.?| pukul)?|-\d\d) (\d{1,2})\.(\d\d)(?:\.(\d\d))?\b`)
	halfOfDay    = regexp.MustCompile(`(?:(午前|上午|凌晨|오전|π\.μ\.|öö| ص)|(午後|下午|晚上|中午|오후|μ\.μ\.|ös| م))(?:$|[\s\d])`)
)

// usualClock writes a time of day with colons, and says whether a word elsewhere in the text makes it "a" or "p" m.
func usualClock(text string) (_, half string) {
	text = norm.NFKC.String(text)
	if parts := halfOfDay.FindStringSubmatch(text); parts != nil {
		if half = "p"; parts[1] != "" {
			half = "a"
		}
		text = strings.Replace(text, parts[1]+parts[2], " ", 1)
	}
	if strings.Contains(text, ":") {
		return text, half
	}
	if parts := spelledClock.FindStringSubmatch(text); parts != nil {
		return strings.Replace(text, parts[0], " "+parts[1]+":"+zeroPadded(parts[2], 2)+":"+zeroPadded(parts[3], 2)+" ", 1), half
	}
	if parts := dottedClock.FindStringSubmatch(text); parts != nil {
		return strings.Replace(text, parts[0], parts[1]+" "+parts[2]+":"+parts[3]+":"+zeroPadded(parts[4], 2), 1), half
	}
	return text, half
}
