package sheet

import "testing"

func TestAPlatformsOwnRowsAreNotStudents(t *testing.T) {
	t.Parallel()
	for file, want := range map[string]string{
		"Respondent ID,Student number,Torque\n,Open-Ended Response,Open-Ended Response\n114501,0401,33\n": "0401=114501|33",
		"Фамилия,Имя,Адрес электронной почты,Состояние,Тест начат,Завершено,Затраченное время,\"Оценка/10,00\",Ответ 1\n" +
			"Иванов,Иван,i@x.edu,Завершено,1 октября 2026 09:00,1 октября 2026 09:10,10 мин.,5,33\nОбщее среднее,,,,,,,5,\n": "i@x.edu=33",
	} {
		s, err := Read(t.Context(), []byte(file))
		if err != nil {
			t.Fatal(err)
		}
		equal(t, want, brief(s))
	}
}
