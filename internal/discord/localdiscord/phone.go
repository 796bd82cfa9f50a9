package localdiscord

// What follows are habits that users have reported of Discord's apps, mostly on phones.

// Paste sends a copied command. A phone picks the command, and puts all of the text in its first option.
func (u *User) Paste(text string, files ...File) (*Interaction, error) {
	if !u.Phone {
		return u.Command(text, files...)
	}
	u.server.mu.Lock()
	l, _, err := u.pick(text)
	u.server.mu.Unlock()
	if err != nil {
		return nil, err
	}
	picked := "/" + l.command.Name
	for _, sub := range l.path {
		picked += " " + sub.Name
	}
	if len(l.options) == 0 {
		return u.Command(picked, files...)
	}
	return u.CommandWith(picked, map[string]string{l.options[0].Name: text}, files...)
}

// AutocompleteAt is [User.Autocomplete] with the cursor between two texts. A phone sends only the first.
func (u *User) AutocompleteAt(before, after string) (*Interaction, error) {
	if u.Phone {
		after = ""
	}
	return u.Autocomplete(before + after)
}

// Reload restarts the user's app, which loses the private messages in their channel. The bot is not told.
func (u *User) Reload() {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	for _, p := range u.visible() {
		if p.Ephemeral() {
			u.lost = append(u.lost, p.ID)
		}
	}
	u.forms = nil
	u.server.channels[u.ChannelID].changed.fire()
}

// shown returns a form as the user sees it: on a phone, as it first saw that custom id. The caller holds the lock.
func (u *User) shown(form Modal) Modal {
	if !u.Phone {
		return form
	}
	for _, first := range u.forms {
		if first.CustomID == form.CustomID {
			return first
		}
	}
	u.forms = append(u.forms, form)
	return form
}

// sentInput is one input of a form as Discord passes it on.
func (u *User) sentInput(customID, value string) object {
	input := object{"type": componentTextInput, "custom_id": customID, "value": value}
	if u.LabelledForms {
		return object{"type": componentLabel, "component": input}
	}
	return object{"type": componentRow, "components": []object{input}}
}
