/** @import { Permission } from './session.js' */
/** @import { View } from '../ui/view.js' */

/**
 * @typedef {object} Route
 * @property {string} path a pattern; `:name` matches one segment and becomes one of the view's `params`
 * @property {Permission} needs
 * @property {() => Promise<{ default: new () => View }>} load
 */

/** The first route that matches is shown. @type {Route[]} */
export const ROUTES = [
  { path: '/', needs: 'read', load: () => import('../views/overview/overview.js') },
  { path: '/sign-in', needs: 'public', load: () => import('../views/account/sign-in.js') },
  { path: '/welcome', needs: 'public', load: () => import('../views/account/welcome.js') },
  { path: '/account', needs: 'signed-in', load: () => import('../views/account/account.js') },

  { path: '/structures/:id', needs: 'read', load: () => import('../views/structures/structure.js') },
  { path: '/datasets', needs: 'read', load: () => import('../views/datasets/dataset-list.js') },
  { path: '/datasets/upload', needs: 'analyse', load: () => import('../views/upload/upload.js') },
  { path: '/datasets/join', needs: 'analyse', load: () => import('../views/datasets/join.js') },
  { path: '/datasets/:id', needs: 'read', load: () => import('../views/datasets/dataset.js') },
  { path: '/datasets/:id/append', needs: 'analyse', load: () => import('../views/upload/append.js') },
  { path: '/datasets/:dataset/folder', needs: 'analyse', load: () => import('../views/folders/folder-form.js') },
  { path: '/folders/:id', needs: 'read', load: () => import('../views/folders/folder.js') },
  { path: '/folders/:folder/settings', needs: 'analyse', load: () => import('../views/folders/folder-form.js') },

  { path: '/fit', needs: 'analyse', load: () => import('../views/fit/fit.js') },
  { path: '/models', needs: 'read', load: () => import('../views/models/model-list.js') },
  { path: '/models/:ref', needs: 'read', load: () => import('../views/models/model.js') },
  { path: '/models/:ref/compare', needs: 'read', load: () => import('../views/models/model-difference.js') },
  { path: '/models/:ref/review', needs: 'read', load: () => import('../views/models/review.js') },

  { path: '/runs', needs: 'read', load: () => import('../views/runs/run-list.js') },
  { path: '/runs/new', needs: 'analyse', load: () => import('../views/runs/new-run.js') },
  { path: '/runs/:id', needs: 'read', load: () => import('../views/runs/run.js') },

  { path: '/monitors', needs: 'read', load: () => import('../views/monitors/monitor-list.js') },
  { path: '/monitors/new', needs: 'analyse', load: () => import('../views/monitors/monitor-form.js') },
  { path: '/monitors/:id', needs: 'read', load: () => import('../views/monitors/monitor.js') },
  { path: '/monitors/:id/settings', needs: 'analyse', load: () => import('../views/monitors/monitor-form.js') },
  { path: '/monitors/:id/refit', needs: 'analyse', load: () => import('../views/monitors/refit.js') },
  { path: '/alarms/:id', needs: 'read', load: () => import('../views/notifications/alarm.js') },

  { path: '/jobs', needs: 'read', load: () => import('../views/jobs/job-list.js') },
  { path: '/jobs/:id', needs: 'read', load: () => import('../views/jobs/job.js') },

  { path: '/admin', needs: 'admin', load: () => import('../views/admin/users.js') },
  { path: '/admin/tokens', needs: 'admin', load: () => import('../views/admin/tokens.js') },
  { path: '/admin/webhooks', needs: 'admin', load: () => import('../views/admin/webhooks.js') },
  { path: '/admin/webhooks/:id', needs: 'admin', load: () => import('../views/admin/deliveries.js') },
  { path: '/admin/mail', needs: 'admin', load: () => import('../views/admin/mail.js') },
  { path: '/admin/audit', needs: 'admin', load: () => import('../views/admin/audit.js') },
];
