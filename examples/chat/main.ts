// A chat whose replies stream in as Markdown, and which asks before it uses a tool.
import { Chat } from './chat.js';
import { scriptedAssistant } from './scripted-assistant.js';

await new Chat(scriptedAssistant).run();
