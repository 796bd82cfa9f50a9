package localdiscord

import (
	"encoding/json"
	"time"
)

// Message flags.
const (
	flagEphemeral = 1 << 6
	flagLoading   = 1 << 7
)

// Component types.
const (
	componentRow       = 1
	componentButton    = 2
	componentSelect    = 3
	componentTextInput = 4
	lastSelectType     = 8 // 5 to 8 pick users, roles, either, and channels
	componentLabel     = 18
)

// Message is a message at one moment. Its JSON form is what the bot sees.
type Message struct {
	ID          string      `json:"id"`
	ChannelID   string      `json:"channel_id"`
	Author      account     `json:"author"`
	Timestamp   time.Time   `json:"timestamp"`
	Content     string      `json:"content"`
	Embeds      []Embed     `json:"embeds"`
	Components  []Component `json:"components"`
	Attachments []File      `json:"attachments"` // the files that no embed shows
	Flags       int         `json:"flags"`

	Files   []File    `json:"-"` // every file, embedded or not
	Owner   string    `json:"-"` // the only user who sees it; empty if public
	Pinged  []string  `json:"-"` // as written: "<@id>", "<@&id>", "@everyone", "@here"
	History []Message `json:"-"` // earlier versions, oldest first, without files' bytes
	Deleted bool      `json:"-"`
	Cause   Cause     `json:"-"` // zero unless the message answers an interaction
}

// Cause is what a user did to get a reply: typed a command, or used a control or a form.
type Cause struct {
	User    string `json:"user"`
	Command string `json:"command"`
	Control string `json:"control"` // the label of the button or select
}

// Ephemeral reports whether only its owner sees the message.
func (m Message) Ephemeral() bool { return m.Flags&flagEphemeral != 0 }

// Thinking reports whether the message is still the placeholder of a deferred reply.
func (m Message) Thinking() bool { return m.Flags&flagLoading != 0 }

// Embed is a rich block in a message.
type Embed struct {
	Title       string  `json:"title,omitempty"`
	Description string  `json:"description,omitempty"`
	URL         string  `json:"url,omitempty"`
	Color       int     `json:"color,omitempty"`
	Fields      []Field `json:"fields,omitempty"`
	Footer      Footer  `json:"footer,omitzero"`
	Author      Author  `json:"author,omitzero"`
	Image       Image   `json:"image,omitzero"`
	Thumbnail   Image   `json:"thumbnail,omitzero"`
}

// Field is a titled part of an embed.
type Field struct {
	Name   string `json:"name"`
	Value  string `json:"value"`
	Inline bool   `json:"inline"`
}

// Footer is an embed's last line.
type Footer struct {
	Text string `json:"text"`
}

// Author is an embed's first line.
type Author struct {
	Name string `json:"name"`
}

// Image is a picture in an embed. An attachment:// reference comes back as a CDN link.
type Image struct {
	URL string `json:"url"`
}

// Component is a row, a button, a select or a text input.
type Component struct {
	Type        int            `json:"type"`
	Components  []Component    `json:"components,omitempty"`
	CustomID    string         `json:"custom_id,omitempty"`
	Label       string         `json:"label,omitempty"`
	Emoji       Emoji          `json:"emoji,omitzero"`
	Style       int            `json:"style,omitempty"`
	URL         string         `json:"url,omitempty"`
	Disabled    bool           `json:"disabled,omitempty"`
	Placeholder string         `json:"placeholder,omitempty"`
	Options     []SelectOption `json:"options,omitempty"`
	MinValues   *int           `json:"min_values,omitempty"`
	MaxValues   int            `json:"max_values,omitempty"`
	Value       string         `json:"value,omitempty"`
	Required    *bool          `json:"required,omitempty"`
	MinLength   int            `json:"min_length,omitempty"`
	MaxLength   int            `json:"max_length,omitempty"`
}

// Emoji decorates a button.
type Emoji struct {
	Name string `json:"name"`
}

// SelectOption is an entry of a select.
type SelectOption struct {
	Label       string `json:"label"`
	Value       string `json:"value"`
	Description string `json:"description,omitempty"`
	Default     bool   `json:"default,omitempty"`
}

// Modal is a form: rows of one text input each.
type Modal struct {
	CustomID   string      `json:"custom_id"`
	Title      string      `json:"title"`
	Components []Component `json:"components"`
}

// File is an attachment. A user's upload needs only Name and Data;
// a URL or a Size, if set, is what the bot is told in place of the true one.
type File struct {
	ID          string `json:"id"`
	Name        string `json:"filename"`
	Description string `json:"description,omitempty"` // alt text
	ContentType string `json:"content_type,omitempty"`
	Size        int    `json:"size"`
	URL         string `json:"url"`
	Data        []byte `json:"-"`
}

// Command is a registered slash command.
type Command struct {
	ID                       string   `json:"id"`
	ApplicationID            string   `json:"application_id"`
	GuildID                  string   `json:"guild_id,omitempty"`
	Type                     int      `json:"type"`
	Name                     string   `json:"name"`
	Description              string   `json:"description"`
	Options                  []Option `json:"options,omitempty"`
	DefaultMemberPermissions *string  `json:"default_member_permissions"`
	DMPermission             *bool    `json:"dm_permission,omitempty"`
	Contexts                 []int    `json:"contexts,omitempty"`
	IntegrationTypes         []int    `json:"integration_types,omitempty"`
}

// Option types.
const (
	OptionSubcommand = iota + 1
	OptionGroup
	OptionString
	OptionInteger
	OptionBoolean
	OptionUser
	OptionChannel
	OptionRole
	OptionMentionable
	OptionNumber
	OptionAttachment
)

// Option is a command's option, subcommand or group.
type Option struct {
	Type         int      `json:"type"`
	Name         string   `json:"name"`
	Description  string   `json:"description"`
	Required     bool     `json:"required,omitempty"`
	Autocomplete bool     `json:"autocomplete,omitempty"`
	Choices      []Choice `json:"choices,omitempty"`
	Options      []Option `json:"options,omitempty"`
	MinValue     *float64 `json:"min_value,omitempty"`
	MaxValue     *float64 `json:"max_value,omitempty"`
	MinLength    int      `json:"min_length,omitempty"`
	MaxLength    *int     `json:"max_length,omitempty"`
}

// Choice is a fixed or suggested value of an option.
type Choice struct {
	Name  string `json:"name"`
	Value Scalar `json:"value"`
}

// Scalar is a JSON string, number or boolean.
type Scalar struct {
	Text   string
	Quoted bool // it is a string
}

// UnmarshalJSON keeps a string's content, and the spelling of anything else.
func (v *Scalar) UnmarshalJSON(data []byte) error {
	if v.Quoted = data[0] == '"'; v.Quoted || string(data) == "null" {
		return json.Unmarshal(data, &v.Text)
	}
	v.Text = string(data)
	return nil
}

// MarshalJSON is the inverse of UnmarshalJSON.
func (v Scalar) MarshalJSON() ([]byte, error) {
	if v.Quoted {
		return json.Marshal(v.Text)
	}
	return []byte(v.Text), nil
}

type account struct {
	ID       string `json:"id"`
	Username string `json:"username"`
	Bot      bool   `json:"bot,omitempty"`
}

func botAccount() account { return account{ApplicationID, "mechbot", true} }

// object is JSON that is written once and never read back.
type object map[string]any

// optional tells a field left out, which an edit keeps, from a null one, which it clears.
type optional[T any] struct {
	value T
	sent  bool
}

func (o *optional[T]) UnmarshalJSON(data []byte) error {
	o.sent = true
	return json.Unmarshal(data, &o.value)
}

func (o optional[T]) or(kept T) T {
	if o.sent {
		return o.value
	}
	return kept
}

// draft is the body of a request that creates or edits a message.
type draft struct {
	Content         optional[string]       `json:"content"`
	Embeds          optional[[]Embed]      `json:"embeds"`
	Components      optional[[]Component]  `json:"components"`
	Attachments     optional[[]listedFile] `json:"attachments"`
	AllowedMentions *allowedMentions       `json:"allowed_mentions"`
	Flags           int                    `json:"flags"`
	Nonce           Scalar                 `json:"nonce"`
	EnforceNonce    bool                   `json:"enforce_nonce"`
}

type listedFile struct {
	ID          Scalar `json:"id"`
	Name        string `json:"filename"`
	Description string `json:"description"`
}
